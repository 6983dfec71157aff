using MemoryPack;

namespace OrleansGraph.Mining.Changes;

/// <summary>A region between association and description, by the graph's own numbers for edges and snapshots.</summary>
/// <param name="Origin">The snapshot and the edge at which it began. They settle ties.</param>
/// <param name="Lifetime">The span of the windows that see it.</param>
/// <param name="Edges">Its edges. Each changes within the lifetime.</param>
/// <param name="Signature">The changes that its edges make together, or none if they do not move in step.</param>
/// <param name="LastSeen">The end of the last window in which it was discovered.</param>
[MemoryPackable]
internal sealed partial record Region(
    (int Snapshot, int Edge) Origin, Window Lifetime, List<int> Edges, Change[] Signature, int LastSeen)
{
    public static Region Of(RegionChain chain, TemporalGraph graph)
    {
        var lifetime = chain.Lifetime.Shift(-graph.Axis.Origin);
        return new((lifetime.First, chain.Origin), lifetime, [.. chain.Edges], [], lifetime.Last);
    }
}

/// <summary>A region and what its id is made from.</summary>
[MemoryPackable]
internal sealed partial record KeyedRegion(RegionKey Key, Region Region);
