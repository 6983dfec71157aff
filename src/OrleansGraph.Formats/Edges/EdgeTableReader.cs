namespace OrleansGraph.Formats;

/// <summary>Reads a table with an edge a row: events, intervals, a log, or one untimed snapshot.</summary>
internal sealed class EdgeTableReader
{
    private readonly Table table;
    private readonly ColumnMap columns;
    private readonly int position;
    private readonly TimeParser? time;
    private readonly TimeParser? end;
    private readonly ValueParser values;

    private EdgeTableReader(Table table, ColumnMap columns, InputScan scan, int position)
    {
        this.table = table;
        this.columns = columns;
        this.position = position;
        Form = columns.Has(Role.End) ? EdgeForm.Intervals : columns.Has(Role.Op) ? EdgeForm.Log : EdgeForm.Events;
        var timeColumn = columns[Form == EdgeForm.Intervals ? Role.Start : Role.Time];
        time = timeColumn < 0 ? null : new TimeParser(table, timeColumn, scan);
        end = Form == EdgeForm.Intervals ? new TimeParser(table, columns[Role.End], scan, like: time) : null;
        values = new ValueParser(table.SampleOf(columns[Role.Value]));
    }

    private EdgeForm Form { get; }

    private TimeKind TimeKind => time?.Kind ?? TimeKind.Position;

    /// <summary>Reads the table and closes it.</summary>
    public static void Read(Table table, EdgeSink sink)
    {
        using var _ = table;
        var scan = sink.Scan;
        if (table.Sample.Count == 0)
        {
            scan.Note($"{table.File.Name} has no rows.");
            return;
        }

        var columns = EdgeColumns.Resolve(table, scan, sink.IsSeries);
        Read(table, columns, sink);
        UnusedColumns.Note(table, UnusedColumns.Of(table, columns), scan);
    }

    /// <summary>Reads the columns that have a role.</summary>
    /// <param name="table">The table, which has rows.</param>
    /// <param name="columns">The roles.</param>
    /// <param name="sink">Takes the edges.</param>
    /// <param name="readElsewhere">Is offered each row first, and says if it took it.</param>
    public static void Read(Table table, ColumnMap columns, EdgeSink sink, Func<bool>? readElsewhere = null)
    {
        var scan = sink.Scan;
        var reader = new EdgeTableReader(table, columns, scan, sink.Position);
        var meaning = $"{reader.Describe()} (--columns {columns.Describe(table.Header)})";
        var rows = sink.Open(reader.Form, reader.TimeKind, columns.Has(Role.Value), table.Description, meaning);
        var batcher = new EdgeBatcher(rows, inParallel: scan.Threads > 1);
        var plain = table is DelimitedTable text && reader.Form == EdgeForm.Events && scan.AllowsShortcuts
            ? new PlainEventReader(text, columns, reader.time, reader.values, sink.Position)
            : null;
        scan.ForEachRow(table, () =>
        {
            if (readElsewhere?.Invoke() == true)
            {
                return;
            }

            reader.ReadRow(batcher);
            if (plain is not null)
            {
                scan.CountRows(plain.ReadOn(batcher));
            }
        });
        batcher.Flush();
        rows.Declare(table.DeclaredVertices);
    }

    private string Describe() => Form switch
    {
        EdgeForm.Intervals => "intervals",
        EdgeForm.Log => "a log of adds and removes",
        _ => time is null ? "one snapshot a file" : "timed events",
    };

    private void ReadRow(EdgeBatcher rows)
    {
        var source = table.Name(columns[Role.Source], Role.Source);
        var target = table.Name(columns[Role.Target], Role.Target);
        var (start, extent) = Form switch
        {
            EdgeForm.Events => (time?.Read() ?? position, 0),
            EdgeForm.Log => (time!.Read(), LogOps.Parse(table[columns[Role.Op]])),
            _ => ReadInterval(),
        };
        var value = columns.Has(Role.Value) ? values.Parse(table[columns[Role.Value]]) : 1;
        rows.WithRoomFor(1).Add(source, target, start, extent, value);
    }

    /// <summary>An empty start or end leaves that side open.</summary>
    private (double Start, double End) ReadInterval()
    {
        var from = table[columns[Role.Start]].IsEmpty ? double.NegativeInfinity : time!.Read();
        var to = table[columns[Role.End]].IsEmpty ? double.PositiveInfinity : end!.Read();
        return from <= to
            ? (from, to)
            : throw new BadRowException("the interval ends before it starts. Mend it, or check --columns.");
    }
}
