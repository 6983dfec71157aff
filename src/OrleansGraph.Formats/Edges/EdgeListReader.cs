namespace OrleansGraph.Formats;

/// <summary>Reads the edges of a graph from files of any format. Each file without times is one snapshot.</summary>
internal static class EdgeListReader
{
    public static Dataset Read(InputScan scan) => Read(scan, scan.Files);

    /// <param name="scan">The pass over the input.</param>
    /// <param name="files">Its files, in which a pipe that was peeked at stands in for itself.</param>
    public static Dataset Read(InputScan scan, IEnumerable<InputFile> files)
    {
        var sink = new EdgeSink(scan);
        foreach (var file in files)
        {
            using var content = file.Open();
            ReadFile(file, content, sink);
            sink.Position++;
        }

        var rows = sink.Finish();
        return scan.Finish().With(EdgeRows.Part, rows);
    }

    /// <summary>Reads a file whose content has been peeked at but not read.</summary>
    public static void ReadFile(InputFile file, PeekStream content, EdgeSink sink)
    {
        switch (Sniffer.KindOf(content))
        {
            case ContentKind.Routes:
                RouteReader.Read(Lines(), sink);
                break;
            case ContentKind.AccessLog:
                AccessLogReader.Read(Lines(), sink);
                break;
            case ContentKind.Xml:
                ReadXml(file, content, sink);
                break;
            default:
                EdgeTableReader.Read(Table.Open(file, content, sink.Scan), sink);
                break;
        }

        LineScanner Lines() => new(TextDecoding.ToUtf8(content, file.Name, sink.Scan), file.Name);
    }

    private static void ReadXml(InputFile file, PeekStream content, EdgeSink sink)
    {
        var xml = GuardedXml.AtRoot(content, file.Name, sink.Scan);
        if (xml.Element == "gexf")
        {
            GexfReader.Read(xml, sink);
        }
        else
        {
            EdgeTableReader.Read(GraphMlTable.Open(file, content, xml), sink);
        }
    }
}
