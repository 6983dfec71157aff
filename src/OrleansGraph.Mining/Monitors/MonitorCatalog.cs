using OrleansGraph.Mining.Anomalies;
using OrleansGraph.Mining.Changes;
using OrleansGraph.Mining.Incidents;
using OrleansGraph.Mining.Neighbours;
using OrleansGraph.Mining.Patterns;
using OrleansGraph.Mining.Stories;
using OrleansGraph.Mining.Walks;

namespace OrleansGraph.Mining;

/// <summary>Every kind of monitor.</summary>
internal static class MonitorCatalog
{
    public static IReadOnlyList<MonitorKind> All { get; } =
    [
        IncidentsMonitor.Kind,
        ChangesMonitor.Kind,
        AnomaliesMonitor.Kind,
        StoriesMonitor.Kind,
        PatternsMonitor.Kind,
        DriftMonitor.Kind,
        CommunitiesMonitor.Kind,
        VertexMonitor.Kind,
    ];

    public static MonitorKind Find(string name) =>
        All.FirstOrDefault(kind => kind.Name == name)
        ?? throw new InputException(
            $"There is no monitor for {Words.Quote(name)}. "
            + $"Choose {Words.List([.. All.Select(kind => kind.Name)], "or")}.");
}
