using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Finds the structures that recur in a labelled graph, by how far they compress it. The method is Subdue, and ISubdue
/// for increments (Coble, Cook and Holder, "Structure Discovery in Sequentially-Connected Data Streams").
/// </summary>
public static class PatternsAnalysis
{
    internal static AnalysisKind Kind { get; } = AnalysisKind.Of<PatternsOptions, PatternsResult>(
        PatternsResult.Name,
        Validate,
        (dataset, options, settings) =>
        {
            var graph = LabelledGraph.From(dataset);
            return PreparedAnalysis.Of(new PatternsSteps(graph, options, settings.Progress), graph.Notes);
        });

    /// <summary>Finds the patterns of a graph, best first, with their instances.</summary>
    /// <exception cref="InputException">An option is out of range, or the graph has no positive example.</exception>
    public static PatternsResult Run(LabelledGraph graph, PatternsOptions? options = null, RunSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return (PatternsResult)LocalDriver.Run(
            new PatternsSteps(graph, options ?? new(), settings?.Progress), settings ?? new());
    }

    internal static void Validate(PatternsOptions options)
    {
        options.Validate();
        foreach (var (index, structure) in options.Predefined.Index())
        {
            if (FaultOf(structure) is { } fault)
            {
                throw new InputException($"Predefined pattern {Words.Number(index + 1)} {fault}");
            }
        }
    }

    private static string? FaultOf(Structure? structure)
    {
        if (structure is not { Vertices: { } vertices, Edges: { Count: > 0 } edges })
        {
            return "has no edge. Give it one, or leave it out.";
        }

        if (vertices.Count > SearchOptions.MaxVertices || edges.Count > SearchOptions.MaxEdges)
        {
            return $"is over the limit of {SearchOptions.MaxVertices} vertices and {SearchOptions.MaxEdges} edges. "
                + "Split it.";
        }

        if (vertices.Any(string.IsNullOrEmpty) || !edges.All(edge =>
            edge is { Label.Length: > 0, Source: >= 0, Target: >= 0 }
                && Math.Max(edge.Source, edge.Target) < vertices.Count))
        {
            return "lacks a label, or has an edge to a vertex that it does not list. Mend it.";
        }

        return CanonicalForm.IsConnected(Pattern.Of(structure, _ => 0))
            ? null
            : "is not connected. Make each part a pattern of its own.";
    }
}
