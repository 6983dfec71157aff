namespace OrleansGraph;

/// <summary>What a key may do. Writing includes reading.</summary>
internal enum KeyScope
{
    Read,
    Write,
}

/// <summary>A key without its secret.</summary>
internal sealed record KeyInfo(string Id, KeyScope Scope, DateTimeOffset Created, DateTimeOffset? Expires);

/// <summary>A tenant and what it uses.</summary>
internal sealed record TenantInfo(string Name, Quotas Quotas, long StorageBytes, int Graphs, int ActiveJobs);

/// <summary>What a tenant may use.</summary>
internal sealed record Quotas
{
    /// <summary>A batch travels as one Orleans message, which may have 100 MiB.</summary>
    public const int LargestBody = 64 << 20;

    /// <summary>Of rows and results, as they are stored.</summary>
    public long StorageBytes { get; init; } = 10L << 30;

    /// <summary>Over all silos, with bursts of twice as many.</summary>
    public int RequestsPerSecond { get; init; } = 2000;

    public int BodyBytes { get; init; } = LargestBody;

    /// <summary>Further jobs are queued.</summary>
    public int RunningJobs { get; init; } = 4;

    public int Graphs { get; init; } = 1000;

    public void Check()
    {
        InputException.ThrowUnless(StorageBytes >= 0, "storageBytes", "at least 0", StorageBytes);
        InputException.ThrowUnless(RequestsPerSecond >= 1, "requestsPerSecond", "at least 1", RequestsPerSecond);
        InputException.ThrowUnless(
            BodyBytes is >= 1024 and <= LargestBody, "bodyBytes", $"from 1024 to {LargestBody}", BodyBytes);
        InputException.ThrowUnless(RunningJobs is >= 1 and <= 100, "runningJobs", "from 1 to 100", RunningJobs);
        InputException.ThrowUnless(Graphs is >= 0 and <= 10_000, "graphs", "from 0 to 10000", Graphs);
    }
}
