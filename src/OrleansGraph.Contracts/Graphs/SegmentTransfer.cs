using System.Security.Cryptography;
using Orleans.Concurrency;

namespace OrleansGraph.Contracts;

/// <summary>Moves bulk data to and from segment grains, in pieces far below the limit of a message.</summary>
internal static class SegmentTransfer
{
    public static string HashOf(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>Stores one segment and returns its hash.</summary>
    public static async Task<string> Put(this TenantGrains grains, string graph, byte[] bytes, CancellationToken stop)
    {
        var hash = HashOf(bytes);
        await Retry.Call(() => grains.Segment(graph, hash).Put(bytes.AsImmutable()), stop);
        return hash;
    }

    public static async Task<byte[]> Get(this TenantGrains grains, string graph, string hash, CancellationToken stop) =>
        (await Retry.Call(grains.Segment(graph, hash).Get, stop)).Value;

    /// <summary>Stores bytes of any length and returns the hashes of their pieces.</summary>
    public static async Task<string[]> PutAll(
        this TenantGrains grains, string graph, byte[] bytes, CancellationToken stop)
    {
        var hashes = new List<string>();
        foreach (var piece in bytes.Chunk(Segment.TargetBytes))
        {
            hashes.Add(await grains.Put(graph, piece, stop));
        }

        return [.. hashes];
    }

    public static async Task<MemoryStream> GetAll(
        this TenantGrains grains, string graph, IEnumerable<string> hashes, CancellationToken stop)
    {
        var whole = new MemoryStream();
        foreach (var hash in hashes)
        {
            whole.Write(await grains.Get(graph, hash, stop));
        }

        whole.Position = 0;
        return whole;
    }
}
