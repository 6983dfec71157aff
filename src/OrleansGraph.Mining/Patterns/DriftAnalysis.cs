using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Finds how the structures that recur in a stream drift or cycle, by comparing their median graphs. The method is that
/// of Coble, Cook and Holder, "Structure Discovery in Sequentially-Connected Data Streams".
/// </summary>
public static class DriftAnalysis
{
    internal static AnalysisKind Kind { get; } = AnalysisKind.Of<DriftOptions, DriftResult>(
        DriftResult.Name,
        options => options.Validate(),
        (dataset, options, _) =>
        {
            var graph = LabelledGraph.From(dataset);
            return PreparedAnalysis.Of(new DriftSteps(graph, options), graph.Notes);
        });

    /// <summary>Finds a median for each group of increments, the distances between them, and their period.</summary>
    /// <exception cref="InputException">An option is out of range, or the graph is one increment.</exception>
    public static DriftResult Run(LabelledGraph graph, DriftOptions? options = null, RunSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return (DriftResult)LocalDriver.Run(new DriftSteps(graph, options ?? new()), settings ?? new());
    }
}
