using OrleansGraph.Changes;

namespace OrleansGraph.Reports;

/// <summary>The whole evolving graph, with each region marked on its edges.</summary>
internal static class ChangesExport
{
    public static GraphExport Of(Dataset dataset, ChangesResult result)
    {
        var export = GraphExport.Of(TemporalGraph.From(dataset, default));
        foreach (var (index, region) in result.Regions.Index())
        {
            foreach (var edge in region.Edges)
            {
                export.Mark(edge, index + 1, region);
            }
        }

        return export;
    }
}
