using Orleans.Storage;

namespace OrleansGraph.Grains;

/// <summary>
/// One immutable record of a grain. It is read on first use, so a damaged record gives its caller the cause instead of
/// a failed activation. What a grain sees has always been stored: after a failed write, the record is read again.
/// </summary>
/// <param name="folder">Its owner's folder.</param>
/// <param name="name">Its name there.</param>
internal sealed class StoredRecord<T>(Folder folder, string name)
    where T : class
{
    private Task<(T? Value, string? ETag)>? known;

    /// <summary>The record, or null if there is none.</summary>
    public async Task<T?> Read() => (await Load()).Value;

    /// <summary>Returns once the record is durable. The caller must have read it since the last write.</summary>
    /// <exception cref="InconsistentStateException">Another activation has written since this one read.</exception>
    public Task Write(T value) => Change(async () =>
        (value, await folder.Store.Replace(folder.PathOf(name), RecordFormat.ToBytes(value), (await Load()).ETag)));

    public Task Delete() => Change(async () =>
    {
        await folder.Delete(name);
        return (null, null);
    });

    private async Task Change(Func<Task<(T?, string?)>> store)
    {
        try
        {
            known = Task.FromResult(await store());
        }
        catch
        {
            known = null;
            throw;
        }
    }

    private Task<(T? Value, string? ETag)> Load() =>
        known = known is { IsFaulted: false, IsCanceled: false } ? known : Fetch();

    private async Task<(T?, string?)> Fetch() =>
        await folder.Store.Read(folder.PathOf(name)) is var (bytes, etag)
            ? (RecordFormat.Parse<T>(bytes), etag)
            : (null, null);
}
