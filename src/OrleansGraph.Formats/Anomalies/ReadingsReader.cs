using OrleansGraph.Anomalies;

namespace OrleansGraph.Formats;

/// <summary>Reads readings: an edge list, or with a graph file long rows or a wide table of vertices.</summary>
internal static class ReadingsReader
{
    public static Dataset Read(InputScan scan, string? graph)
    {
        if (graph is not null)
        {
            return Read(scan, TopologyFile.Read(InputFiles.Only(graph, "--graph"), scan));
        }

        RefuseVertexReadings(scan.Files[0], scan);
        return EdgeListReader.Read(scan);
    }

    public static Dataset Read(InputScan scan, TopologyFile network)
    {
        var (series, columns) = ReadSeries(scan, network.Names);
        var edges = network.EdgesFor(columns, series);
        return scan.Finish().With(VertexSeries.Part, series).With(VertexSeries.TopologyPart, edges);
    }

    /// <summary>The readings, and the vertices in the order of the columns if the table is wide.</summary>
    /// <param name="scan">The pass over the tables.</param>
    /// <param name="known">The names in the network, which help to tell a header from data.</param>
    public static (VertexSeries Series, string[]? Columns) ReadSeries(InputScan scan, IReadOnlySet<string> known)
    {
        VertexSeries? series = null;
        string[]? columns = null;
        foreach (var (position, file) in scan.Files.Index())
        {
            using var table = Table.Open(file, scan);
            if (table.Sample.Count == 0)
            {
                scan.Note($"{file.Name} has no rows.");
            }
            else if (VertexColumns.Resolve(table, known, scan) is { } roles)
            {
                var rows = new LongRows(table, roles, scan);
                rows.ReadInto(Continue(table, rows.TimeKind, rows.HasValues), position);
            }
            else
            {
                var wide = new WideTable(table, known, scan);
                wide.ReadInto(Continue(table, wide.TimeKind, hasValues: true));
                columns ??= wide.Vertices;
            }
        }

        return series is { Pieces.Count: > 0 }
            ? (series, columns)
            : throw new InputException(
                $"{scan.Files[0].Name} has no readings. "
                + "Give rows of vertex, time and value, or a column for each vertex.");

        VertexSeries Continue(Table table, TimeKind timeKind, bool hasValues) =>
            (series ??= new VertexSeries(timeKind, hasValues)).TimeKind == timeKind && series.HasValues == hasValues
                ? series
                : throw new InputException(
                    $"{table.File.Name} differs from the files before it. Give all the same columns and kind of time.");
    }

    private static void RefuseVertexReadings(InputFile file, InputScan scan)
    {
        if (InputKinds.Of(file, scan) == InputKind.Readings)
        {
            throw new InputException(
                $"{file.Name} seems to hold readings at vertices. Give their network with --graph FILE, as an edge "
                + "list or adjacency matrix. If the rows are edges, name their columns with --columns.");
        }
    }
}
