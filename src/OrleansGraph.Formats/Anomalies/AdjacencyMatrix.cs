namespace OrleansGraph.Formats;

/// <summary>
/// A square table in which a number other than 0 is an edge. Labels above it, beside it or both name the vertices.
/// Without any, it follows the order of a wide table's columns.
/// </summary>
internal sealed class AdjacencyMatrix
{
    /// <summary>
    /// An edge list of numbers may have so many columns, so a matrix this narrow must also look square.
    /// </summary>
    private const int WidestEdgeList = 4;

    private readonly string name;
    private readonly List<(int Row, int Column)> entries = [];
    private readonly string[]? rowLabels;
    private readonly int size;

    public AdjacencyMatrix(Table table, InputScan scan)
    {
        name = table.File.Name;
        var (above, beside) = LabelsOf(table);
        var skip = beside ? 1 : 0;
        size = table.Sample[^1].Length - skip;
        if (above is not null && table.Header is null)
        {
            table.Read();
        }

        var parser = new ValueParser(table.Sample.SelectMany(row => row.Skip(skip)));
        var firstCells = new List<string>();
        scan.ForEveryRow(table, () =>
        {
            if (table.Count != size + skip)
            {
                throw new BadRowException(
                    $"the row has {table.Count} cells, and others {size + skip}. Make the adjacency matrix square.");
            }

            for (var column = 0; column < size; column++)
            {
                if (Entry(parser, table, column + skip) is not (0 or double.NaN))
                {
                    entries.Add((firstCells.Count, column));
                }
            }

            firstCells.Add(table.Text(0));
        });
        rowLabels = beside ? [.. firstCells] : null;
        Labels = above?.TakeLast(size).ToArray() ?? rowLabels;
        if (firstCells.Count != size || (Labels is not null && Labels.Distinct().Count() != size))
        {
            throw new InputException(
                $"{name} has {Words.Count(firstCells.Count, "row")} and {Words.Count(size, "column")} of numbers. An "
                + "adjacency matrix is square, with no label twice. For an edge list, add the header source,target.");
        }
    }

    public string[]? Labels { get; }

    public static bool Recognises(Table table)
    {
        var map = ColumnChoice.Parse(null).Resolve(table, Role.Source, Role.Target);
        var (above, beside) = LabelsOf(table);
        var rows = table.Sample.Skip(above is not null && table.Header is null ? 1 : 0)
            .Select(row => row[(beside ? 1 : 0)..]).ToList();
        var cells = rows.SelectMany(row => row).ToList();
        var numeric = cells.Count(cell => cell.Length == 0 || CellKinds.IsNumber(cell)) > 0.8 * cells.Count;
        if ((map.Has(Role.Source) && map.Has(Role.Target)) || !numeric)
        {
            return false;
        }

        // A small square of numbers is a matrix if its diagonal is constant.
        return rows[^1].Length > WidestEdgeList
            || (rows.Count > 1 && rows.TrueForAll(row => row.Length == rows.Count)
                && rows.Select((row, index) => row[index]).Distinct().Count() == 1)
            || (rows.Count > 1 && rows[^1].Length > 2 && cells.TrueForAll(cell => cell is "0" or "1"));
    }

    public EdgeRows EdgesFor(string[]? columns, IEnumerable<string> vertices)
    {
        var labels = Labels ?? columns ?? Numbered([.. vertices]);
        if (labels.Length != size)
        {
            throw new InputException(
                $"{name} is a matrix of {Words.Count(size, "vertex", "vertices")}, but the readings have "
                + $"{Words.Number(labels.Length)}. Give it a row and a column for each, in order, or label them.");
        }

        var rows = TopologyFile.NewRows();
        entries.ForEach(entry => rows.Add((rowLabels ?? labels)[entry.Row], labels[entry.Column], 0));
        return rows;
    }

    private static double Entry(ValueParser parser, Table table, int column)
    {
        try
        {
            return parser.Parse(table[column]);
        }
        catch (BadRowException)
        {
            throw new BadRowException(
                $"{Words.Quote(table.Text(column))} is not a number. Write 0 where there is no edge.");
        }
    }

    /// <summary>The row of labels, if there is one, and whether each row starts with its label.</summary>
    private static (IReadOnlyList<string>? Above, bool Beside) LabelsOf(Table table)
    {
        var (first, last) = (table.Sample[0], table.Sample[^1]);
        var wordsBeside = table.Mostly(0, cell => !CellKinds.IsNumber(cell));
        var isHeader = first.Length > 2 && first.Distinct().Count() == first.Length
            && (first.Skip(1).All(cell => !CellKinds.IsNumber(cell))
                || (first.Skip(1).All(cell => cell.All(char.IsAsciiDigit))
                    && (first[0] == "" || table.Sample.Skip(1).All(row => row.Distinct().Count() < row.Length))));
        var above = table.Header ?? (isHeader && table.Sample.Count > 1 ? first : null);
        var corner = above is not null
            && (above[0] == "" || above.Count < last.Length || above.Skip(1).Contains(last[0]));
        return (above, wordsBeside || (corner && table.SampleOf(0).CountBy(cell => cell).All(cell => cell.Value == 1)));
    }

    /// <summary>
    /// Long rows have no order, so their vertices must be the matrix's rows, counted from 0 or from 1.
    /// </summary>
    private string[] Numbered(HashSet<string> vertices)
    {
        string[] numbers =
            [.. Enumerable.Range(vertices.Contains("0") ? 0 : 1, size).Select(number => Words.Exact(number))];
        return vertices.SetEquals(numbers) ? numbers : throw new InputException(
            $"{name} is a matrix without labels, and the readings' "
            + $"{Words.Count(vertices.Count, "vertex", "vertices")} do not match the numbers of its "
            + $"{Words.Count(size, "row")}. Put their names in its first row, or give an edge list.");
    }
}
