using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// Finds who belongs together, and when: sets of (vertex, snapshot) pairs that a random walker seldom leaves. The
/// method is the spatiotemporal clustering of "Characterizing Dynamic Graphs with Continuous-time Random Walks".
/// </summary>
public static class CommunitiesAnalysis
{
    private const int BytesPerPair = 1300;

    internal static AnalysisKind Kind { get; } = AnalysisKind.Of<CommunitiesOptions, CommunitiesResult>(
        CommunitiesResult.Name,
        options => options.Validate(),
        (dataset, options, settings) =>
        {
            var graph = DynamicGraph.From(dataset, settings.Cancellation);
            dataset.Memory.Require(graph.Summary.Vertices, graph.Summary.Snapshots, BytesPerPair);
            return PreparedAnalysis.Of(new CommunitiesSteps(graph, options, settings.Cancellation), graph.Notes);
        });

    /// <summary>Finds the communities of a recording, a static graph or a Markov model, largest first.</summary>
    /// <exception cref="InputException">An option does not fit the graph, or the solver did not converge.</exception>
    public static CommunitiesResult Run(
        DynamicGraph graph, CommunitiesOptions? options = null, RunSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        settings ??= new();
        var steps = new CommunitiesSteps(graph, options ?? new(), settings.Cancellation);
        return (CommunitiesResult)LocalDriver.Run(steps, settings);
    }
}
