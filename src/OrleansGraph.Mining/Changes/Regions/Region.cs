namespace OrleansGraph.Mining.Changes;

/// <summary>A region between association and description, with its edges as numbers in the graph.</summary>
/// <param name="Origin">The snapshot and the edge from which its id is made.</param>
/// <param name="Lifetime">The span of the windows that see it.</param>
/// <param name="Edges">Its edges. Each changes within the lifetime.</param>
/// <param name="Signature">The changes that its edges make together, or none if they do not move in step.</param>
internal sealed record Region((int Snapshot, int Edge) Origin, Window Lifetime, List<int> Edges, Change[] Signature)
{
    public static Region Of(RegionChain chain, TemporalGraph graph) => new(
        (
            chain.Lifetime.First,
            graph.FindEdge(chain.Origin)), chain.Lifetime, [.. chain.Edges.Select(graph.FindEdge)], []);
}
