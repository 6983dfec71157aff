using MemoryPack;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>A labelled graph without names or times: all that a search needs.</summary>
/// <param name="Labels">The label of each vertex.</param>
/// <param name="Examples">The example of each vertex, below 0 for a negative one.</param>
/// <param name="Links">The edges.</param>
[MemoryPackable]
internal sealed partial record FlatGraph(int[] Labels, int[] Examples, Link[] Links)
{
    public static FlatGraph Of(LabelledGraph graph) => Of(graph.Vertices, graph.Links);

    /// <summary>
    /// The vertices and edges of one increment. The edges that touch earlier vertices come with those vertices, or are
    /// left out.
    /// </summary>
    public static FlatGraph OfIncrement(LabelledGraph graph, int increment, bool withBoundary)
    {
        var own = graph.VerticesOf(increment);
        var first = own.Start.Value;
        var links = Array.FindAll(
            graph.Links[graph.LinksOf(increment)], link => withBoundary || Math.Min(link.Source, link.Target) >= first);
        var earlier = links.Select(link => link.Source).Concat(links.Select(link => link.Target))
            .Where(vertex => vertex < first).Distinct().Order().ToArray();
        return Of(
            [.. earlier.Select(vertex => graph.Vertices[vertex]), .. graph.Vertices[own]],
            Array.ConvertAll(links, link => link.Between(Local(link.Source), Local(link.Target))));

        int Local(int vertex) => vertex < first ? Array.BinarySearch(earlier, vertex) : earlier.Length + vertex - first;
    }

    private static FlatGraph Of(LabelledVertex[] vertices, Link[] links) => new(
        Array.ConvertAll(vertices, vertex => vertex.Label),
        Array.ConvertAll(vertices, vertex => vertex.Example),
        links);
}
