namespace OrleansGraph.Formats;

/// <summary>Streams edge lists into <see cref="EdgeRows"/>. Each file without times is one snapshot.</summary>
internal sealed class EdgeListReader
{
    private readonly Table table;
    private readonly ColumnMap columns;
    private readonly int position;
    private readonly TimeParser? time;
    private readonly TimeParser? end;
    private readonly ValueParser values;

    private EdgeListReader(Table table, ColumnMap columns, InputScan scan, int position)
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

    public static Dataset Read(IReadOnlyList<InputFile> files, InputScan scan)
    {
        var rows = ReadRows(files, scan);
        return scan.Finish().With(EdgeRows.Part, rows);
    }

    public static EdgeRows ReadRows(IReadOnlyList<InputFile> files, InputScan scan)
    {
        EdgeRows? rows = null;
        for (var position = 0; position < files.Count; position++)
        {
            using var table = Table.Open(files[position], scan);
            if (table.Sample.Count > 0)
            {
                var columns = EdgeColumns.Resolve(table, scan, isOneOfSeries: files.Count > 1);
                rows = new EdgeListReader(table, columns, scan, position).ReadInto(rows, scan);
            }
            else if (files.Count > 1)
            {
                scan.Note($"{table.File.Name} has no rows.");
            }
        }

        if (rows is null or { Entries: 0 })
        {
            var what = files.Count == 1 ? $"{files[0].Name} has no rows" : "None of the files has rows";
            throw new InputException($"{what} that can be read. An edge list has a source, a target and a time a row.");
        }

        rows.Positions = files.Count;
        return rows;
    }

    private EdgeRows ReadInto(EdgeRows? earlier, InputScan scan)
    {
        var rows = earlier ?? new EdgeRows(Form, TimeKind, columns.Has(Role.Value));
        var meaning = $"{Describe()} (--columns {columns.Describe(table.Header)})";
        if ((rows.Form, rows.TimeKind, rows.HasValues) != (Form, TimeKind, columns.Has(Role.Value)))
        {
            throw new InputException(
                $"{table.File.Name} holds {meaning}, unlike the files before it. "
                + "Give all files the same columns and kind of time, or choose the columns with --columns.");
        }

        scan.Note($"Read {table.Description} as {meaning}.");
        scan.ForEachRow(table, () => ReadRow(rows));
        return rows;
    }

    private string Describe() => Form switch
    {
        EdgeForm.Intervals => "intervals",
        EdgeForm.Log => "a log of adds and removes",
        _ => time is null ? "one snapshot a file" : "timed events",
    };

    private void ReadRow(EdgeRows rows)
    {
        var source = table.Name(columns[Role.Source], Role.Source);
        var target = table.Name(columns[Role.Target], Role.Target);
        var (start, extent) = Form switch
        {
            EdgeForm.Events => (time?.Read() ?? position, 0),
            EdgeForm.Log => (time!.Read(), LogOps.Parse(table[columns[Role.Op]])),
            _ => ReadInterval(),
        };
        var value = rows.HasValues ? values.Parse(table[columns[Role.Value]]) : 1;
        rows.Add(new EdgeRow(rows.Names.Intern(source), rows.Names.Intern(target), start, extent, value));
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
