namespace OrleansGraph.Cli;

/// <summary>The analyses that the tool offers, in the order of its help and its demo.</summary>
internal static class Analyses
{
    public static IReadOnlyList<IAnalysisModule> All { get; } =
    [
        new IncidentsModule(),
        new ChangesModule(),
        new AnomaliesModule(),
        new StoriesModule(),
        new PatternsModule(),
        new DriftModule(),
        new WalkModule(),
        new CommunitiesModule(),
    ];
}
