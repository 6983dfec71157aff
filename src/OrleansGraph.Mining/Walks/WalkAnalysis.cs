using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// Where a random walker spends its time on a changing graph, and what it can learn there. The method is that of
/// "Characterizing Dynamic Graphs with Continuous-time Random Walks", whose sections the comments cite.
/// </summary>
public static class WalkAnalysis
{
    internal static AnalysisKind SteadyKind { get; } = KindOf<SteadyOptions, SteadyResult>(
        SteadyResult.Name,
        (graph, options, stop) => PreparedAnalysis.Of(new SteadySteps(graph, options, stop), graph.Notes));

    internal static AnalysisKind SimulateKind { get; } = KindOf<SimulateOptions, SimulateResult>(
        SimulateResult.Name,
        (graph, options, stop) => PreparedAnalysis.Of(new SimulateSteps(graph, options, stop), graph.Notes));

    internal static AnalysisKind EstimateKind { get; } = KindOf<EstimateOptions, EstimateResult>(
        EstimateResult.Name,
        (graph, options, stop) => PreparedAnalysis.Of(new EstimateSteps(graph, options, stop), graph.Notes));

    /// <summary>The exact share of its time that a walker spends at each vertex in the long run.</summary>
    /// <exception cref="InputException">An option is bad, or the walk is not ergodic or too large.</exception>
    public static SteadyResult Steady(
        DynamicGraph graph, SteadyOptions? options = null, RunSettings? settings = null) =>
        (SteadyResult)Run(graph, settings, stop => new SteadySteps(graph, options ?? new(), stop));

    /// <summary>The time that simulated walkers spend at each vertex.</summary>
    /// <exception cref="InputException">An option is bad, or the walk is not ergodic or too long.</exception>
    public static SimulateResult Simulate(
        DynamicGraph graph, SimulateOptions? options = null, RunSettings? settings = null) =>
        (SimulateResult)Run(graph, settings, stop => new SimulateSteps(graph, options ?? new(), stop));

    /// <summary>The shares of the graph's labels, and the time that edges exist, as walkers sample them.</summary>
    /// <exception cref="InputException">As for <see cref="Simulate"/>, or there is nothing to estimate.</exception>
    public static EstimateResult Estimate(
        DynamicGraph graph, EstimateOptions? options = null, RunSettings? settings = null) =>
        (EstimateResult)Run(graph, settings, stop => new EstimateSteps(graph, options ?? new(), stop));

    private static AnalysisResult Run<TState, TUnit, TOutput>(
        DynamicGraph graph,
        RunSettings? settings,
        Func<CancellationToken, IAnalysisSteps<TState, TUnit, TOutput>> steps)
    {
        ArgumentNullException.ThrowIfNull(graph);
        settings ??= new();
        return LocalDriver.Run(steps(settings.Cancellation), settings);
    }

    private static AnalysisKind KindOf<TOptions, TResult>(
        string name, Func<DynamicGraph, TOptions, CancellationToken, PreparedAnalysis> prepare)
        where TOptions : WalkOptions
        where TResult : AnalysisResult<TOptions> => AnalysisKind.Of<TOptions, TResult>(
            name,
            options => options.Validate(),
            (dataset, options, settings) =>
                prepare(DynamicGraph.From(dataset, settings.Cancellation), options, settings.Cancellation));
}
