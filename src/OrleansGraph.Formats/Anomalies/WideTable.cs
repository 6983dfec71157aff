using System.Text;
using OrleansGraph.Anomalies;

namespace OrleansGraph.Formats;

/// <summary>
/// Readings with a column for each vertex and a row for each time. Without a time column each row is a snapshot, and
/// without a header the columns are named from 0.
/// </summary>
internal sealed class WideTable
{
    private const int CellsPerBlock = 1 << 21;

    private readonly Table table;
    private readonly InputScan scan;
    private readonly IReadOnlyList<string>? header;
    private readonly TimeParser? time;
    private readonly int[] columns;
    private readonly int width;

    /// <param name="table">The table, before its first row.</param>
    /// <param name="known">The names in the network.</param>
    /// <param name="scan">The pass over the input.</param>
    public WideTable(Table table, IReadOnlySet<string> known, InputScan scan)
    {
        (this.table, this.scan) = (table, scan);
        header = table.Header ?? (StartsWithNames(table, known) ? table.Sample[0] : null);
        width = header?.Count ?? table.Sample[0].Length;
        var timeColumn = TimeColumn(known);
        time = timeColumn < 0 ? null : new TimeParser(table, timeColumn, scan);
        var choice = ColumnChoice.Parse(scan.Options.Columns);
        var skipped = Enumerable.Range(0, width).Where(at => at != timeColumn)
            .ToLookup(at => IsPadding(at) || choice.Skips(header?[at]));
        UnusedColumns.Note(table, skipped[true].Where(at => table.SampleOf(at).Any()), scan);
        var others = skipped[false].ToList();
        var remarks = others.FindAll(at => IsRemarks(at, known));
        remarks.ForEach(at => scan.NoteLoss($"Skipped the column {Words.Quote(header![at])}, which holds words."));
        columns = [.. others.Except(remarks)];
        Vertices = [.. columns.Select((column, index) => header?[column] ?? Words.Exact(index))];
        if (Vertices.CountBy(name => name).FirstOrDefault(name => name.Value > 1 || name.Key == "").Key is { } bad)
        {
            var problem = bad == "" ? "a column has no name" : $"two columns are named {Words.Quote(bad)}";
            throw new InputException($"{table.File.Name}: {problem}. Give each column the name of its own vertex.");
        }

        scan.Note(
            $"Read {table.Description} as a column for each of {Words.Count(columns.Length, "vertex", "vertices")}, "
            + (header is null ? "named from 0" : "named in the first row")
            + (time is null ? ", and a row for each snapshot." : $", with times in column {timeColumn + 1}."));
    }

    public string[] Vertices { get; }

    public TimeKind TimeKind => time?.Kind ?? TimeKind.Position;

    public void ReadInto(VertexSeries series)
    {
        if (header is not null && table.Header is null)
        {
            table.Read();
        }

        var parser = new ValueParser(table.Sample.Skip(table.Header is null ? 1 : 0)
            .SelectMany(row => columns.Where(column => column < row.Length).Select(column => row[column])));
        var capacity = Math.Clamp(CellsPerBlock / Math.Max(1, columns.Length), 64, VertexSeries.LongestPiece);
        var (times, cells, row) = (new List<double>(), new List<double>(), new double[columns.Length]);
        var firstName = Encoding.UTF8.GetBytes(header?[0] ?? "");
        scan.ForEachRow(table, () =>
        {
            // Names that are numbers would pass for readings where files were joined.
            if (table[0].SequenceEqual(firstName)
                && header?.SequenceEqual(header.Select((_, at) => table.Text(at))) == true)
            {
                return;
            }

            // A bad row that is skipped keeps its snapshot, so that the later ones keep their times.
            var when = time?.Read() ?? series.Positions++;
            ReadCells(parser, row);
            times.Add(when);
            cells.AddRange(row);
            if (times.Count == capacity)
            {
                CloseBlock(series, times, cells);
            }
        });
        CloseBlock(series, times, cells);
        UnusedColumns.Note(
            table,
            Enumerable.Range(width, table.LateColumns.Count),
            scan,
            $"A vertex needs its field within the first {Table.SampleRows} lines, if only as null.");
    }

    /// <summary>
    /// Whether a first row with numbers in it is a header. Its cells must differ, and be words or the network's names,
    /// or else whole numbers that count up or are unlike the readings below them.
    /// </summary>
    private static bool StartsWithNames(Table table, IReadOnlySet<string> known)
    {
        var first = table.Sample[0].Index().Where(cell => !ValueParser.IsMissing(cell.Item)).ToList();
        if (first.Exists(cell => RoleNames.Find(cell.Item) == Role.Time)
            || 2 * first.Count(cell => !CellKinds.IsTime(cell.Item)) > first.Count)
        {
            return true;
        }

        var ids = first.ConvertAll(cell => Whole(cell.Item));
        var allKnown = first.Count > 1 && first.TrueForAll(cell => known.Contains(cell.Item));
        return first.DistinctBy(cell => cell.Item).Count() == first.Count
            && (allKnown || (!ids.Contains(null)
                && ((ids.Count > 2 && ids.Zip(ids.Skip(1)).All(pair => pair.Second == pair.First + 1))
                    || 2 * first.Count(cell => IsUnlikeRest(cell.Index, Whole(cell.Item)!.Value)) > first.Count)));

        static long? Whole(string cell) => long.TryParse(cell, out var number) ? number : null;

        bool IsUnlikeRest(int column, long id)
        {
            var rest = table.SampleOf(column).Skip(1).Where(CellKinds.IsNumber).Select(Whole).ToList();
            return rest.Contains(null) || (rest.Count > 0 && id > 2 * rest.Max());
        }
    }

    /// <summary>
    /// The column that the user chose, or one named for time, or a first one of dates or without a name.
    /// </summary>
    private int TimeColumn(IReadOnlySet<string> known)
    {
        var chosen = ColumnChoice.Parse(scan.Options.Columns).Resolve(table)[Role.Time];
        var named = header is null ? -1 : RoleNames.ColumnOf(Role.Time, header);
        var dated = Enumerable.Range(0, Math.Min(2, width))
            .FirstOrDefault(at => table.Mostly(at, CellKinds.IsDate), -1);
        return chosen >= 0 ? chosen
            : named >= 0 && !known.Contains(header![named]) ? named
            : dated >= 0 ? dated
            : header?[0] == "" && table.SampleOf(0).Any() ? 0
            : -1;
    }

    /// <summary>A column without a name that is empty, or is the row index that data frames write first.</summary>
    private bool IsPadding(int column) => header?[column] == "" && (column == 0 || !table.SampleOf(column).Any());

    /// <summary>A column of words alone that is not named for a vertex of the network.</summary>
    private bool IsRemarks(int column, IReadOnlySet<string> known) =>
        header is not null && known.Count > 0 && !known.Contains(header[column])
        && !table.SampleOf(column).Any(CellKinds.IsTime)
        && table.SampleOf(column).Any(cell => cell != header[column] && !ValueParser.IsMissing(cell));

    private void ReadCells(ValueParser parser, double[] row)
    {
        if (table.Count <= columns.LastOrDefault() || (table.Count > width && !table[width].IsEmpty))
        {
            throw new BadRowException(
                $"the row has {table.Count} cells and the first row {width}. Leave a missing reading's cell empty.");
        }

        for (var index = 0; index < row.Length; index++)
        {
            try
            {
                row[index] = parser.Parse(table[columns[index]]);
            }
            catch (BadRowException) when (!CellKinds.IsNumber(table.Text(columns[index])))
            {
                throw new BadRowException(
                    $"{Words.Quote(table.Text(columns[index]))}, for vertex {Words.Quote(Vertices[index])}, is not a "
                    + "number. Mend it, or leave the cell empty if the reading is missing.");
            }
        }
    }

    private void CloseBlock(VertexSeries series, List<double> times, List<double> cells)
    {
        double[] shared = [.. times];
        for (var index = 0; index < columns.Length && shared.Length > 0; index++)
        {
            var values = new double[shared.Length];
            for (var row = 0; row < values.Length; row++)
            {
                values[row] = cells[(row * columns.Length) + index];
            }

            series.Pieces.Add(new SeriesPiece(Vertices[index], shared, values, SharesRows: index > 0));
        }

        times.Clear();
        cells.Clear();
    }
}
