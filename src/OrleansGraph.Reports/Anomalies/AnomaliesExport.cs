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
            foreach (var marks in region.Vertices.Select(vertex => export.Vertex(vertex))
                .Concat(region.Edges.Select(edge => export.Link(edge))))
            {
                marks.AddSpan(region.First, region.Last);
                marks.Add(index + 1, region);
            }
        }

        return export;
    }
}
