using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Finds regions of correlated change: edges that lie close together and appear or vanish together. The method is cSTAG
/// (Chan, Bailey and Leckie, "Discovering Correlated Spatio-Temporal Changes in Evolving Graphs").
/// </summary>
public static class ChangesAnalysis
{
    internal static AnalysisKind Kind { get; } = AnalysisKind.Of<ChangesOptions, ChangesResult>(
        ChangesResult.Name,
        options => options.Resolve(),
        (dataset, options, settings) =>
        {
            var graph = TemporalGraph.From(dataset, settings.Cancellation);
            return PreparedAnalysis.Of(new ChangesSteps(graph, options), graph.Notes);
        },
        (options, checkpoint) => new StreamedChanges(options, checkpoint));

    /// <summary>Finds the regions of a graph, best first.</summary>
    /// <exception cref="InputException">An option is out of range, or the graph has no time.</exception>
    public static ChangesResult Run(TemporalGraph graph, ChangesOptions? options = null, RunSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return (ChangesResult)LocalDriver.Run(new ChangesSteps(graph, options ?? new()), settings ?? new());
    }
}
