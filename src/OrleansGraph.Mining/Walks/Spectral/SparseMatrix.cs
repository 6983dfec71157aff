namespace OrleansGraph.Mining.Walks;

/// <summary>A matrix in compressed sparse rows. The columns of a row ascend.</summary>
internal sealed class SparseMatrix(int[] starts, int[] columns, double[] values)
{
    /// <summary>An entry takes 12 bytes.</summary>
    private const int MaxEntries = 200_000_000;

    public delegate void Adder(int row, int column, double value);

    public int Rows => starts.Length - 1;

    public int Entries => starts[^1];

    /// <summary>Row r has the entries from <c>Starts[r]</c> up to <c>Starts[r + 1]</c>.</summary>
    public int[] Starts => starts;

    public int[] Columns => columns;

    public double[] Values => values;

    /// <summary>Builds a matrix from entries in any order, and sums those at one place.</summary>
    /// <param name="rows">The number of rows.</param>
    /// <param name="addAll">Adds every entry. It is called twice, to count and to fill.</param>
    public static SparseMatrix Of(int rows, Action<Adder> addAll)
    {
        var (starts, count) = (new int[rows + 1], 0);
        addAll((row, _, _) =>
        {
            starts[row + 1]++;
            RefuseEntries(++count);
        });
        for (var row = 0; row < rows; row++)
        {
            starts[row + 1] += starts[row];
        }

        var (columns, values, next) = (new int[count], new double[count], (int[])starts.Clone());
        addAll((row, column, value) => (columns[next[row]], values[next[row]++]) = (column, value));
        var kept = 0;
        for (var row = 0; row < rows; row++)
        {
            var first = starts[row];
            columns.AsSpan(first..next[row]).Sort(values.AsSpan(first..next[row]));
            starts[row] = kept;
            for (var entry = first; entry < next[row]; entry++)
            {
                if (kept > starts[row] && columns[kept - 1] == columns[entry])
                {
                    values[kept - 1] += values[entry];
                }
                else
                {
                    (columns[kept], values[kept++]) = (columns[entry], values[entry]);
                }
            }
        }

        starts[rows] = kept;
        return new SparseMatrix(starts, columns, values);
    }

    public static void RefuseEntries(long entries)
    {
        if (entries > MaxEntries)
        {
            throw new InputException(
                $"The graph has over {Words.Number(MaxEntries)} links between its states, which is the limit. "
                + "Use a longer --step, or narrow the range with --from and --to.");
        }
    }

    public ReadOnlySpan<int> ColumnsOf(int row) => columns.AsSpan(starts[row]..starts[row + 1]);

    public ReadOnlySpan<double> ValuesOf(int row) => values.AsSpan(starts[row]..starts[row + 1]);

    public int CountOf(int row) => starts[row + 1] - starts[row];

    public double SumOf(int row)
    {
        var sum = 0.0;
        foreach (var value in ValuesOf(row))
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>The number of the entry at a place, or -1 if there is none.</summary>
    public int Find(int row, int column) =>
        ColumnsOf(row).BinarySearch(column) is var index and >= 0 ? starts[row] + index : -1;

    /// <summary>Visits the entries row by row.</summary>
    public void ForEach(Adder visit)
    {
        for (var row = 0; row < Rows; row++)
        {
            for (var entry = starts[row]; entry < starts[row + 1]; entry++)
            {
                visit(row, columns[entry], values[entry]);
            }
        }
    }

    /// <summary>The transpose of a square matrix.</summary>
    public SparseMatrix Transpose() => Of(Rows, add => ForEach((row, column, value) => add(column, row, value)));

    /// <summary>A square matrix with its zeros.</summary>
    public double[][] ToDense()
    {
        var dense = Enumerable.Range(0, Rows).Select(_ => new double[Rows]).ToArray();
        ForEach((row, column, value) => dense[row][column] = value);
        return dense;
    }
}
