namespace OrleansGraph.Patterns;

/// <summary>A labelled graph whose vertices have no names, such as a pattern.</summary>
/// <param name="Vertices">The label of each vertex.</param>
/// <param name="Edges">The edges.</param>
public sealed record Structure(IReadOnlyList<string> Vertices, IReadOnlyList<StructureEdge> Edges)
{
    private const int LongestLabel = 30;

    /// <summary>Its first few <see cref="Parts"/>, and how many more it has.</summary>
    internal string Describe(int most)
    {
        var parts = Parts().ToList();
        var rest = parts.Count > most ? $" and {Words.Number(parts.Count - most)} more" : "";
        return string.Join(", ", parts.Take(most)) + rest;
    }

    /// <summary>Each edge as <c>Person#1 -pays-> Firm</c>, and then each vertex that has none.</summary>
    internal IEnumerable<string> Parts() => Edges
        .Select(
            edge => $"{NameOf(edge.Source)} -{Short(edge.Label)}-{(edge.Directed ? ">" : "")} {NameOf(edge.Target)}")
        .Concat(Enumerable.Range(0, Vertices.Count)
            .Where(vertex => !Edges.Any(edge => edge.Source == vertex || edge.Target == vertex))
            .Select(NameOf));

    /// <summary>A vertex by its label, with a number if others share it.</summary>
    internal string NameOf(int vertex) =>
        Vertices.Count(label => label == Vertices[vertex]) == 1
            ? Short(Vertices[vertex])
            : $"{Short(Vertices[vertex])}#{Vertices.Take(vertex + 1).Count(label => label == Vertices[vertex])}";

    private static string Short(string label) => Words.Shorten(label, LongestLabel);
}

/// <summary>An edge of a <see cref="Structure"/>.</summary>
/// <param name="Source">The position of its first vertex, from 0.</param>
/// <param name="Target">The position of its second.</param>
/// <param name="Label">Its label.</param>
/// <param name="Directed">Whether it leads only from the first to the second.</param>
public sealed record StructureEdge(int Source, int Target, string Label, bool Directed);

/// <summary>One example of a graph that comes as several, or the whole of any other.</summary>
/// <param name="Negative">Whether patterns should avoid it.</param>
/// <param name="Graph">Its vertices and edges.</param>
public sealed record Example(bool Negative, Structure Graph);
