using OrleansGraph.Anomalies;

namespace OrleansGraph.Formats;

/// <summary>Reads input for a stored graph, whose kind rather than an analysis says what to expect.</summary>
internal static class BatchReader
{
    /// <param name="kind">The kind of data, or null to go by the first file.</param>
    /// <param name="scan">The pass over the input, with its files.</param>
    /// <param name="network">For readings, gives the names in their network, by which a header is known.</param>
    public static Dataset Read(InputKind? kind, InputScan scan, Func<IReadOnlySet<string>> network) =>
        (kind ?? InputKinds.Of(scan.Files[0], scan)) switch
        {
            InputKind.Readings when ReadingsReader.ReadSeries(scan, network()).Series is var series =>
                scan.Finish().With(VertexSeries.Part, series),
            InputKind.Documents => DocumentReader.Read(scan),
            InputKind.Labelled => LabelledReader.Read(scan),
            InputKind.Model => DynamicGraphReader.Read(scan),
            _ => EdgeListReader.Read(scan),
        };

    /// <summary>Reads the network of readings by itself.</summary>
    public static Dataset ReadNetwork(InputScan scan)
    {
        var edges = TopologyFile.Read(scan.Files[0], scan).EdgesAlone();
        return scan.Finish().With(VertexSeries.TopologyPart, edges);
    }
}
