namespace OrleansGraph.Contracts;

/// <summary>The list of tenants. There is one, and no request of a tenant goes through it.</summary>
[Alias("directory")]
internal interface IDirectoryGrain : IGrainWithStringKey
{
    /// <summary>Its key, which no tenant's id can be.</summary>
    const string Key = "directory";

    /// <summary>Creates a tenant under an id that the caller chose, with its first key.</summary>
    [Alias("create")]
    Task Create(NamedId tenant, Quotas quotas, StoredKey key);

    [Alias("list")]
    Task<NamedId[]> List();

    /// <summary>Ends a tenant's keys at once, and deletes its data in the background.</summary>
    [Alias("delete")]
    Task Delete(string tenantId);

    /// <summary>Has every tenant go on with its unfinished work.</summary>
    [Alias("resume")]
    Task Resume();
}

/// <summary>The name that users know something by, and the id in its grains' keys.</summary>
[GenerateSerializer, Immutable, Alias("named-id")]
internal sealed record NamedId([property: Id(0)] string Name, [property: Id(1)] string Id);
