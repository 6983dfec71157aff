namespace OrleansGraph.Contracts;

/// <summary>Sends a graph's alerts to an address: signed, in order, and each at least once.</summary>
[Alias("webhook")]
internal interface IWebhookGrain : IGrainWithStringKey
{
    /// <summary>Creates it or changes its address, and gives it with its secret.</summary>
    /// <param name="url">The address, on a host that the operator allows.</param>
    /// <param name="after">The alert to go on after. By default its last, and for a new webhook the newest.</param>
    [Alias("set")]
    Task<WebhookInfo> Set(string url, long? after);

    [Alias("find")]
    Task<WebhookInfo?> Find();

    [Alias("wake")]
    Task Wake();

    [Alias("delete")]
    Task Delete();
}
