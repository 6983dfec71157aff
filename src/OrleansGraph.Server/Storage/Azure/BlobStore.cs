using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Orleans.Storage;

namespace OrleansGraph.Server;

/// <summary>Records in an Azure container, a block blob each.</summary>
internal sealed class BlobStore(BlobContainerClient container) : IRecordStore
{
    public Task<(byte[] Bytes, string ETag)?> Read(string path) => Explained<(byte[], string)?>(async () =>
    {
        try
        {
            var blob = (await container.GetBlobClient(path).DownloadContentAsync()).Value;
            return (blob.Content.ToArray(), blob.Details.ETag.ToString());
        }
        catch (RequestFailedException failure) when (failure.ErrorCode == BlobErrorCode.BlobNotFound)
        {
            return null;
        }
    });

    /// <remarks>
    /// If the reply to a write is lost, the library's own retry finds the ETag changed. The writer then reads again,
    /// as it does after any failed write.
    /// </remarks>
    public Task<string> Replace(string path, byte[] bytes, string? etag) =>
        Upload(path, bytes, etag is null ? new() { IfNoneMatch = ETag.All } : new() { IfMatch = new ETag(etag) });

    public Task Put(string path, byte[] bytes) => Upload(path, bytes, null);

    public Task Delete(string path) => Explained(() => container.DeleteBlobIfExistsAsync(path));

    public async IAsyncEnumerable<string> List(string prefix)
    {
        var listing =
            container.GetBlobsAsync(BlobTraits.None, BlobStates.None, prefix.Length > 0 ? prefix : null, default);
        await using var blobs = listing.GetAsyncEnumerator();
        while (await Explained(() => blobs.MoveNextAsync().AsTask()))
        {
            yield return blobs.Current.Name;
        }
    }

    /// <summary>
    /// Tells failures that pass from those that need the operator. No message has a key or an address in it.
    /// </summary>
    public static async Task<T> Explained<T>(Func<Task<T>> request)
    {
        try
        {
            return await request();
        }
        catch (RequestFailedException failure) when (failure.Status is >= 400 and < 500 and not (408 or 429))
        {
            throw new StoreException(
                $"Azure Storage refused a request: {failure.Status} {failure.ErrorCode}. "
                + "What was acknowledged is kept.");
        }
        catch (Exception failure) when (
            failure is RequestFailedException or AggregateException or OperationCanceledException or IOException)
        {
            throw new ServiceException(Refusal.Unavailable, "Azure Storage cannot be reached. Try again soon.");
        }
    }

    private Task<string> Upload(string path, byte[] bytes, BlobRequestConditions? conditions) => Explained(async () =>
    {
        try
        {
            var options = new BlobUploadOptions { Conditions = conditions };
            return (await container.GetBlobClient(path).UploadAsync(new BinaryData(bytes), options))
                .Value.ETag.ToString();
        }
        catch (RequestFailedException failure) when (
            failure.Status == 412 || failure.ErrorCode == BlobErrorCode.BlobAlreadyExists
            || failure.ErrorCode == BlobErrorCode.BlobNotFound)
        {
            throw new InconsistentStateException($"{path} has changed since it was read.");
        }
    });
}
