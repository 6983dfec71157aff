using OrleansGraph.Anomalies;
using OrleansGraph.Metrics;

namespace OrleansGraph.Formats;

/// <summary>
/// Reads any mix of edge lists, readings at vertices and tables of metrics as one graph. Each file is opened once, and
/// its own columns say what it holds.
/// </summary>
internal sealed class MetricsReader
{
    private readonly InputScan scan;
    private readonly MetricRules rules;
    private readonly EdgeSink edges;
    private readonly HashSet<string> headers = new(StringComparer.OrdinalIgnoreCase);
    private VertexSeries? readings;
    private MetricRows? metrics;
    private string[]? wideColumns;
    private (string File, TimeKind Kind)? firstTimes;

    private MetricsReader(InputScan scan, MetricRules rules)
    {
        this.scan = scan;
        this.rules = rules;
        edges = new EdgeSink(scan);
    }

    /// <summary>Reads an input for a <see cref="MetricGraph"/>.</summary>
    /// <param name="scan">The pass over the input.</param>
    /// <param name="graph">The file of a fixed network, if there is one.</param>
    public static Dataset Read(InputScan scan, string? graph) =>
        Read(scan, TopologyFile.Read(graph, scan), new MetricRules { Packs = true });

    public static Dataset Read(InputScan scan, TopologyFile? network, MetricRules rules)
    {
        var reader = new MetricsReader(
            scan, network is null ? rules : rules with { Known = network.Names, Expected = InputKind.Readings });
        foreach (var file in scan.Files)
        {
            reader.ReadFile(file);
            reader.edges.Position++;
        }

        return reader.Finish(network);
    }

    private static string Describe(TimeKind kind) => kind switch
    {
        TimeKind.Date => "dates",
        TimeKind.Number => "plain numbers as times",
        _ => "no times",
    };

    private void ReadFile(InputFile file)
    {
        using var content = file.Open();
        if (Sniffer.KindOf(content) is ContentKind.Routes or ContentKind.AccessLog or ContentKind.Xml)
        {
            EdgeListReader.ReadFile(file, content, edges);
        }
        else
        {
            using var table = Table.Open(file, content, scan);
            ReadTable(table);
        }

        if (edges.Rows is { } rows)
        {
            CheckTimes(file, rows.TimeKind);
        }
    }

    private void ReadTable(Table table)
    {
        headers.UnionWith(table.Header ?? []);
        if (table.Sample.Count == 0)
        {
            scan.Note($"{table.File.Name} has no rows.");
            return;
        }

        var (shape, roles) = TableShapes.Resolve(table, scan, rules, edges.IsSeries);
        if (shape == TableShape.Wide)
        {
            var wide = new WideTable(table, rules.Known, scan);
            wide.ReadInto(ReadingsFor(table, wide.TimeKind, hasValues: true));
            wideColumns ??= wide.Vertices;
        }
        else if (shape == TableShape.Edges && (roles.Has(Role.End) || roles.Has(Role.Op) || scan.Options.CoAccess))
        {
            roles[Role.Metric] = -1;
            EdgeTableReader.Read(table, roles, edges);
            UnusedColumns.Note(table, UnusedColumns.Of(table, roles), scan, "Only events and readings have metrics.");
        }
        else
        {
            ReadRows(table, shape, roles);
        }

        headers.UnionWith(table.LateColumns);
    }

    /// <summary>Reads a table whose rows each have one time, and one vertex or edge.</summary>
    private void ReadRows(Table table, TableShape shape, ColumnMap roles)
    {
        var columns = new MetricColumns(table, roles, scan, rules);
        var isPlain = shape != TableShape.Mixed && columns.ArePlain
            && !(rules.Packs && (roles.Has(Role.Value) || shape == TableShape.Vertices));
        MetricTableReader? reader = null;
        if (!isPlain)
        {
            Reader().ReadAll();
        }
        else if (shape == TableShape.Edges)
        {
            EdgeTableReader.Read(table, roles, edges, TryReadLateMetrics);
        }
        else
        {
            var rows = new LongRows(table, roles, scan);
            rows.ReadInto(ReadingsFor(table, rows.TimeKind, rows.HasValues), edges.Position, TryReadLateMetrics);
        }

        columns.NoteUnused();

        MetricTableReader Reader() =>
            reader ??= new MetricTableReader(table, roles, columns, scan, edges.Position, MetricsFor);

        bool TryReadLateMetrics()
        {
            if (table.LateColumns.Count == 0 || !columns.HasLateNumber())
            {
                return false;
            }

            Reader().ReadRow();
            return true;
        }

        MetricRows MetricsFor(TimeKind kind)
        {
            CheckTimes(table.File, kind);
            return metrics ??= new MetricRows(kind) { Positions = scan.Files.Count };
        }
    }

    private VertexSeries ReadingsFor(Table table, TimeKind kind, bool hasValues)
    {
        readings ??= new VertexSeries(kind, hasValues);
        if (readings.TimeKind != kind || readings.HasValues != hasValues)
        {
            throw new InputException(
                $"{table.File.Name} differs from the files before it. Give all the same columns and kind of time.");
        }

        CheckTimes(table.File, kind);
        return readings;
    }

    private void CheckTimes(InputFile file, TimeKind kind)
    {
        var first = firstTimes ??= (file.Name, kind);
        if (first.Kind != kind)
        {
            var isUntimed = first.Kind == TimeKind.Position || kind == TimeKind.Position;
            throw new InputException(
                $"{file.Name} has {Describe(kind)}, and {first.File} has {Describe(first.Kind)}. Give all files the "
                + $"same kind of time{(isUntimed ? ", and a fixed network with --graph" : "")}.");
        }
    }

    private Dataset Finish(TopologyFile? network)
    {
        RefuseUnknownMetrics();
        var rows = new GraphRows(
            edges.Rows is { Entries: > 0 } ? edges.Finish() : null,
            readings is { Pieces.Count: > 0 } ? readings : null,
            metrics?.Tables.Any(table => table.Members.Count > 0) == true ? metrics : null);
        if (!rows.All.Any())
        {
            throw rules.Expected == InputKind.Readings || readings is not null || metrics is not null
                ? new InputException(
                    $"{scan.Files[0].Name} has no readings. "
                    + "Give rows of vertex, time and value, or a column for each vertex.")
                : edges.NoRows();
        }

        var dataset = rows.AddTo(scan.Finish());
        return network is null
            ? dataset
            : dataset.With(VertexSeries.TopologyPart, network.EdgesFor(wideColumns, rows.MeasuredVertices()));
    }

    /// <summary>One file may lack a column that the user chose, and so may one batch of a graph.</summary>
    private void RefuseUnknownMetrics()
    {
        var chosen = ColumnChoice.Parse(scan.Options.Columns).MetricNames;
        if (!scan.IsContinuation && chosen.FirstOrDefault(name => !headers.Contains(name)) is { } unknown)
        {
            throw new InputException(
                $"--columns names the metric {Words.Quote(unknown)}, but no file has that column. "
                + (headers.Count == 0 ? "Add a header." : $"The columns are {MetricNames.List(headers)}."));
        }
    }
}
