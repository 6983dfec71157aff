namespace OrleansGraph.Contracts;

/// <summary>One tenant: its keys, its quotas, the names of its graphs and its queue of jobs.</summary>
[Alias("tenant")]
internal interface ITenantGrain : IGrainWithStringKey
{
    [OpenTo(KeyScope.Read), Alias("describe")]
    Task<TenantInfo> Describe();

    [OpenTo(KeyScope.Read), Alias("graphs")]
    Task<NamedId[]> ListGraphs();

    /// <summary>The id of a graph.</summary>
    [OpenTo(KeyScope.Read), Alias("find-graph")]
    Task<string> FindGraph(string name);

    /// <summary>Creates a graph or changes its settings, and returns its id.</summary>
    [OpenTo(KeyScope.Write), Alias("set-graph")]
    Task<string> SetGraph(string name, GraphSettings settings);

    /// <summary>Frees a graph's name at once, and deletes its data in the background.</summary>
    [OpenTo(KeyScope.Write), Alias("delete-graph")]
    Task DeleteGraph(string graphId);

    /// <summary>Creates the tenant, unless it exists.</summary>
    [Alias("create")]
    Task Create(string name, Quotas quotas, StoredKey[] keys);

    /// <summary>Checks a key by its hash, and counts one request against the tenant's rate.</summary>
    [Alias("admit")]
    Task<Pass> Admit(string keyHash);

    [Alias("set-quotas")]
    Task SetQuotas(Quotas quotas);

    [Alias("keys")]
    Task<KeyInfo[]> ListKeys();

    [Alias("add-key")]
    Task AddKey(StoredKey key);

    /// <summary>Makes a key stop working at the given time, unless it does so sooner.</summary>
    [Alias("expire-key")]
    Task ExpireKey(string keyId, DateTimeOffset when);

    /// <summary>Records what a graph stores. With <paramref name="enforce"/>, it is refused past the quota.</summary>
    [Alias("account")]
    Task Account(string graphId, long bytes, bool enforce);

    /// <summary>Adds a job to the queue, unless it is there, and says whether it may run.</summary>
    [Alias("enqueue")]
    Task<bool> Enqueue(string job);

    /// <summary>Takes a job off the queue, and starts the next.</summary>
    [Alias("release")]
    Task Release(string job);

    /// <summary>Has every graph go on with its unfinished work, now and once a minute.</summary>
    [Alias("resume")]
    Task Resume();

    /// <summary>Ends its keys and starts to delete all that it has. Says whether nothing is left.</summary>
    [Alias("destroy")]
    Task<bool> Destroy();
}

/// <summary>What the bearer of a key may do.</summary>
[GenerateSerializer, Immutable, Alias("pass")]
internal sealed record Pass(
    [property: Id(0)] string Tenant, [property: Id(1)] bool CanWrite, [property: Id(2)] int BodyBytes)
{
    public void Require(KeyScope scope)
    {
        if (scope == KeyScope.Write && !CanWrite)
        {
            throw new ServiceException(Refusal.Forbidden, "This key can only read. Use one with the write scope.");
        }
    }
}
