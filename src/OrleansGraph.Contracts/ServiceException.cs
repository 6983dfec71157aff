namespace OrleansGraph;

/// <summary>The service refused a request, for a reason other than bad input.</summary>
[GenerateSerializer, Alias("service-exception")]
public sealed class ServiceException : Exception
{
    /// <summary>Creates the exception with its reason and a message for the user.</summary>
    public ServiceException(Refusal reason, string message)
        : base(message) => Reason = reason;

    /// <summary>Why.</summary>
    [Id(0)]
    public Refusal Reason { get; }

    internal static ServiceException TooLarge(int mostBytes) => new(
        Refusal.TooLarge, $"A request may have {Words.Number(mostBytes)} bytes. Send the rows in smaller batches.");

    internal static ServiceException NoSuch(string what, string? name = null) =>
        new(Refusal.NotFound, name is null ? $"There is no such {what}." : $"There is no {what} {Words.Quote(name)}.");
}

/// <summary>Why the service refused a request.</summary>
[GenerateSerializer, Alias("refusal")]
public enum Refusal
{
    /// <summary>The key is missing, unknown, revoked or expired.</summary>
    Unauthenticated,

    /// <summary>The key may not do this.</summary>
    Forbidden,

    /// <summary>The key's tenant has no such thing.</summary>
    NotFound,

    /// <summary>The name or idempotency key is in use for something else, or the thing is in another state.</summary>
    Conflict,

    /// <summary>The request is larger than the tenant may send.</summary>
    TooLarge,

    /// <summary>The tenant has used up a quota. Something must be deleted, or the quota raised.</summary>
    OverQuota,

    /// <summary>Requests come faster than they are allowed or can be worked off. The same one will do later.</summary>
    Busy,

    /// <summary>The cluster or its storage is out of reach. The same request will do later.</summary>
    Unavailable,

    /// <summary>The service failed, as when its disk is full. What it had acknowledged is kept.</summary>
    Failed,
}
