using OrleansGraph.Incidents;

namespace OrleansGraph.Reports.Html;

/// <summary>The time that the plots of an incident share.</summary>
internal static class IncidentWindow
{
    /// <summary>The first and last snapshots of the incident, its evidence and their courses.</summary>
    public static (int First, int Last) Of(Incident incident)
    {
        int[] snapshots =
        [
            incident.First,
            incident.Last,
            .. incident.Evidence.SelectMany(evidence => new[] { evidence.First, evidence.Last }),
            .. incident.Evidence.SelectMany(evidence => evidence.Course).Select(point => point.Snapshot),
        ];
        return (snapshots.Min(), snapshots.Max());
    }
}
