using MemoryPack;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// What sets a region apart and is known from its start, so that a failure keeps its id when it turns out to be an
/// outage: its first change and its busiest vertex. A region that does not move in step goes by its origin.
/// </summary>
/// <param name="Snapshot">When it began.</param>
/// <param name="Vertex">Where it began.</param>
/// <param name="Detail">The direction of its first change, or the other end of its first edge.</param>
/// <param name="Ordinal">Tells apart regions that agree in all of that. The one that explains most has 0.</param>
[MemoryPackable]
internal sealed partial record RegionKey(int Snapshot, string Vertex, string Detail, int Ordinal)
{
    public static RegionKey Of(Region region, TemporalGraph graph)
    {
        if (region.Signature is not [var first, ..])
        {
            var (source, target) = graph.NameOf(region.Origin.Edge);
            return new(graph.Axis.Origin + region.Origin.Snapshot, source, target, 0);
        }

        var busiest = RegionCentre.Busiest(region.Edges.ConvertAll(graph.EndsOf)).Vertex;
        return new(graph.Axis.Origin + first.Snapshot, graph.Vertices[busiest], first.Rises ? "up" : "down", 0);
    }

    public string ToId() => Finding.IdOf("c", Words.Exact(Snapshot), Vertex, Detail, Words.Exact(Ordinal));
}
