using Orleans.Concurrency;

namespace OrleansGraph.Contracts;

/// <summary>One immutable piece of a graph's rows or results, addressed by the SHA-256 of its bytes.</summary>
[Alias("segment")]
internal interface ISegmentGrain : IGrainWithStringKey
{
    /// <summary>Stores the bytes durably. They must have the hash in the key.</summary>
    [Alias("put")]
    Task Put(Immutable<byte[]> bytes);

    [Alias("get")]
    Task<Immutable<byte[]>> Get();
}
