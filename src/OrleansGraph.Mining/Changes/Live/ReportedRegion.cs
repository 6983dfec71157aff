using MemoryPack;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// A region as a monitor last reported it, by names and live snapshots. The finding follows from this and the graph.
/// </summary>
[MemoryPackable]
internal sealed partial record ReportedRegion(
    RegionKey Key, string Id, Window Lifetime, [property: MemoryPackAllowSerialize] Edge[] Edges, Change[] Signature)
{
    public static ReportedRegion Of(RegionKey key, string id, Region region, TemporalGraph graph) => new(
        key,
        id,
        region.Lifetime.Shift(graph.Axis.Origin),
        [.. region.Edges.Select(graph.NameOf)],
        Array.ConvertAll(region.Signature, change => change.Shift(graph.Axis.Origin)));

    public bool IsSameEvent(ReportedRegion other) =>
        Edges.AsSpan().SequenceEqual(other.Edges) && Signature.AsSpan().SequenceEqual(other.Signature);

    public Region ToRegion(TemporalGraph graph)
    {
        var edges = Array.ConvertAll(Edges, graph.FindEdge);
        return Region.Of(new RegionChain(Lifetime, edges[0], edges), graph) with
        {
            Signature = Array.ConvertAll(Signature, change => change.Shift(-graph.Axis.Origin)),
        };
    }
}
