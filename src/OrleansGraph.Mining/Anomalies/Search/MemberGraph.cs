using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// The network as a graph with weights on nodes alone, so that one solver serves both kinds of readings (footnote 1).
/// Member m is node m. Where the members are edges, the vertices follow as nodes of weight 0 between them.
/// </summary>
internal static class MemberGraph
{
    public static Adjacency Of(Readings readings)
    {
        var (edges, vertices) = (readings.Ends, readings.Vertices.Count);
        return readings.AtVertices
            ? new Adjacency(vertices, Enumerable.Range(0, edges.Length), edge => edges[edge])
            : new Adjacency(edges.Length + vertices, Enumerable.Range(0, 2 * edges.Length), half =>
                (half / 2, edges.Length + (half % 2 == 0 ? edges[half / 2].Source : edges[half / 2].Target)));
    }
}
