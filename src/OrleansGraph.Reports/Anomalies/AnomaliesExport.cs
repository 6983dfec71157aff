using OrleansGraph.Anomalies;

namespace OrleansGraph.Reports;

/// <summary>
/// The regions alone, each present from its first snapshot to its last, so that the timeline plays them.
/// </summary>
internal static class AnomaliesExport
{
    public static GraphExport Of(Dataset dataset, AnomaliesResult result)
    {
        var readings = Readings.From(dataset, result.Options.Metric, default);
        var export = new GraphExport(readings.Axis, readings.Directed);
        foreach (var (index, region) in result.Regions.Index())
        {
            export.AddFinding(index + 1, region, region.Vertices, region.Edges);
        }

        return export;
    }
}
