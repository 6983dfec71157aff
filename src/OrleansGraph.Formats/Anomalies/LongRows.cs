using OrleansGraph.Anomalies;

namespace OrleansGraph.Formats;

/// <summary>
/// Readings at vertices, one a row. Rows without a value are events, and a file without times is a snapshot.
/// </summary>
internal sealed class LongRows(Table table, ColumnMap columns, InputScan scan)
{
    private readonly TimeParser? time = columns.Has(Role.Time) ? new TimeParser(table, columns[Role.Time], scan) : null;
    private readonly ValueParser values = new(table.SampleOf(columns[Role.Value]));

    public TimeKind TimeKind => time?.Kind ?? TimeKind.Position;

    public bool HasValues => columns.Has(Role.Value);

    /// <param name="series">Takes the rows.</param>
    /// <param name="position">The snapshot of the file, if it has no times.</param>
    /// <param name="readElsewhere">Is offered each row first, and says if it took it.</param>
    public void ReadInto(VertexSeries series, int position, Func<bool> readElsewhere)
    {
        scan.Note(
            $"Read {table.Description} as {(HasValues ? "readings" : "events")} at vertices "
            + $"(--columns {columns.Describe(table.Header)}).");
        var (names, open) = (new NameTable(), new List<(List<double> Times, List<double> Values)>());
        scan.ForEachRow(table, () =>
        {
            if (readElsewhere())
            {
                return;
            }

            var name = table.Name(columns[Role.Vertex], Role.Vertex);
            var when = time?.Read() ?? position;
            var value = HasValues ? values.Parse(table[columns[Role.Value]]) : 1;
            var vertex = names.Intern(name);
            if (vertex == open.Count)
            {
                open.Add(([], []));
            }

            if (open[vertex].Times.Count == VertexSeries.LongestPiece)
            {
                Close(vertex);
            }

            open[vertex].Times.Add(when);
            open[vertex].Values.Add(value);
        });
        for (var vertex = 0; vertex < open.Count; vertex++)
        {
            Close(vertex);
        }

        series.Positions = position + 1;

        void Close(int vertex)
        {
            series.Pieces.Add(new(names[vertex], [.. open[vertex].Times], HasValues ? [.. open[vertex].Values] : []));
            open[vertex] = ([], []);
        }
    }
}
