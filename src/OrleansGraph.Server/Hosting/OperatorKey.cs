namespace OrleansGraph.Server;

/// <summary>The key that manages tenants. It opens none of their data, though it can issue a key that does.</summary>
/// <param name="Hash">Its SHA-256, which is all that is stored.</param>
internal sealed record OperatorKey(string Hash)
{
    private const string Record = "operator";

    /// <summary>
    /// The given key, or else the store's. If that has none, a new one is made, and returned to be shown.
    /// </summary>
    public static async Task<(OperatorKey Key, string? Unsaved)> Find(IRecordStore store, string? given)
    {
        var known = given is null ? await FolderIn(store).Read<OperatorKey>(Record) : new(ApiKey.HashOf(given));
        var made = known is null ? "og_operator_" + ApiKey.NewSecret() : null;
        return (known ?? new(ApiKey.HashOf(made!)), made);
    }

    public Task Save(IRecordStore store) => FolderIn(store).Put(Record, this);

    public bool Matches(string? key) => key is not null && ApiKey.Same(ApiKey.HashOf(key), Hash);

    private static Folder FolderIn(IRecordStore store) => new Folder(store)[IDirectoryGrain.Key];
}
