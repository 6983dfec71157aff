using OrleansGraph.Incidents;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// Finds the few things that really happened in a graph, and where each began. Each series is judged against its own
/// past, and each change of links against the usual churn. What is unusual at one time and place is one incident: a
/// connected region as in NetSpot for readings, and as in cSTAG for links.
/// </summary>
public static class IncidentsAnalysis
{
    internal static AnalysisKind Kind { get; } = AnalysisKind.Of<IncidentsOptions, IncidentsResult>(
        IncidentsResult.Name,
        options => options.Validate(),
        (dataset, options, settings) =>
        {
            var graph = MetricGraph.From(dataset, settings.Cancellation);
            return PreparedAnalysis.Of(new IncidentsSteps(graph, options), graph.Notes);
        });

    /// <summary>Finds the incidents of a graph, worst first.</summary>
    /// <exception cref="InputException">An option does not fit the graph, or its history is too short.</exception>
    public static IncidentsResult Run(MetricGraph graph, IncidentsOptions? options = null, RunSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return (IncidentsResult)LocalDriver.Run(new IncidentsSteps(graph, options ?? new()), settings ?? new());
    }
}
