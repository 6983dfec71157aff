using Orleans.Storage;

namespace OrleansGraph.Grains;

/// <summary>
/// What a storage profile provides: bytes under paths. A change returns once it is durable. Orleans' own storage
/// providers cannot list or delete by prefix, which deleting a tenant and copying a store both need.
/// </summary>
/// <remarks>
/// A store that is out of reach throws a <see cref="ServiceException"/> of <see cref="Refusal.Unavailable"/>, and any
/// other failure is a <see cref="StoreException"/>.
/// </remarks>
internal interface IRecordStore
{
    /// <summary>The bytes and their ETag, or null if there are none.</summary>
    Task<(byte[] Bytes, string ETag)?> Read(string path);

    /// <summary>
    /// Writes if the ETag is still current, or if it is null and nothing is there. Gives the new one.
    /// </summary>
    /// <exception cref="InconsistentStateException">Someone else has written or deleted it.</exception>
    Task<string> Replace(string path, byte[] bytes, string? etag);

    /// <summary>Writes whatever is there. It is for records whose content follows from their path.</summary>
    Task Put(string path, byte[] bytes);

    /// <summary>Deletes what is there, if anything.</summary>
    Task Delete(string path);

    /// <summary>The paths that start with a prefix, in ordinal order.</summary>
    IAsyncEnumerable<string> List(string prefix);
}
