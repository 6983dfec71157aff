using OrleansGraph.Mining.Anomalies;
using OrleansGraph.Mining.Changes;
using OrleansGraph.Mining.Incidents;
using OrleansGraph.Mining.Patterns;
using OrleansGraph.Mining.Stories;
using OrleansGraph.Mining.Walks;

namespace OrleansGraph.Mining;

/// <summary>Every analysis that can run as a job.</summary>
internal static class AnalysisCatalog
{
    private static readonly AnalysisKind[] Kinds =
    [
        IncidentsAnalysis.Kind,
        ChangesAnalysis.Kind,
        AnomaliesAnalysis.Kind,
        StoriesAnalysis.Kind,
        PatternsAnalysis.Kind,
        DriftAnalysis.Kind,
        WalkAnalysis.SteadyKind,
        WalkAnalysis.SimulateKind,
        WalkAnalysis.EstimateKind,
        CommunitiesAnalysis.Kind,
    ];

    public static IReadOnlyList<AnalysisKind> All => Kinds;

    public static AnalysisKind Find(string name) =>
        Array.Find(Kinds, kind => kind.Name == name)
        ?? throw new InputException(
            $"There is no analysis {Words.Quote(name)}. "
            + $"Choose {Words.List([.. Kinds.Select(kind => kind.Name)], "or")}.");
}
