using OrleansGraph.Anomalies;

namespace OrleansGraph.Formats;

/// <summary>Reads input for a stored graph, whose kind rather than an analysis says what to expect.</summary>
internal static class BatchReader
{
    /// <param name="kind">The kind of data, or null to go by the first file.</param>
    /// <param name="scan">The pass over the input, with its files.</param>
    /// <param name="rules">How to read edges, readings and metrics.</param>
    /// <param name="network">The network of readings, if it comes with them.</param>
    public static Dataset Read(InputKind? kind, InputScan scan, MetricRules rules, TopologyFile? network = null) =>
        (network is null ? kind ?? InputKinds.Of(scan.Files[0], scan) : InputKind.Readings) switch
        {
            InputKind.Documents => DocumentReader.Read(scan),
            InputKind.Labelled => LabelledReader.Read(scan),
            InputKind.Model => DynamicGraphReader.Read(scan),
            _ => MetricsReader.Read(scan, network, rules),
        };

    /// <summary>Reads the network of readings by itself.</summary>
    public static Dataset ReadNetwork(InputScan scan)
    {
        var edges = TopologyFile.Read(scan.Files[0], scan).EdgesAlone();
        return scan.Finish().With(VertexSeries.TopologyPart, edges);
    }
}
