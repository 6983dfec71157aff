using OrleansGraph.Metrics;

namespace OrleansGraph.Formats;

/// <summary>Reads the input of an analysis of one metric, which a slip in another column must not stop.</summary>
internal static class ReadingsReader
{
    /// <param name="scan">The pass over the input.</param>
    /// <param name="graph">The file of the network of readings at vertices.</param>
    /// <param name="metric">The metric, if the user chose one.</param>
    public static Dataset Read(InputScan scan, string? graph, string? metric = null)
    {
        var rules = new MetricRules { IsLenient = true, Needed = metric };
        var dataset = MetricsReader.Read(scan, TopologyFile.Read(graph, scan), rules);
        var rows = GraphRows.Of(dataset);
        if (graph is null && !rows.HasEdges)
        {
            throw new InputException(
                $"{scan.Files[0].Name} seems to hold readings at vertices. Give their network with --graph FILE, as an "
                + "edge list or adjacency matrix. If the rows are edges, name their columns with --columns.");
        }

        if (graph is not null && !rows.MeasuredVertices().Any())
        {
            throw new InputException(
                $"{scan.Files[0].Name} holds readings on edges, which are their own network. Drop --graph.");
        }

        return dataset;
    }
}
