using OrleansGraph.Incidents;
using OrleansGraph.Metrics;

namespace OrleansGraph.Reports;

/// <summary>The incidents alone, each present while it lasted, so that the timeline plays them.</summary>
internal static class IncidentsExport
{
    public static GraphExport Of(Dataset dataset, IncidentsResult result)
    {
        var export = new GraphExport(GraphRows.Of(dataset).Date(dataset.Options).Axis, dataset.Options.Directed);
        foreach (var (index, incident) in result.Incidents.Index())
        {
            export.AddFinding(index + 1, incident, incident.Vertices, incident.Edges);
        }

        return export;
    }
}
