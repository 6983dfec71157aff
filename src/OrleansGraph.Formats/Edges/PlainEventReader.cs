using System.Runtime.CompilerServices;

namespace OrleansGraph.Formats;

/// <summary>
/// The quick way through a long table of events. It takes runs of <see cref="PlainRows"/> whose cells need no second
/// look, and stops before any other row. So every note and error comes from <see cref="EdgeTableReader"/>.
/// </summary>
internal sealed class PlainEventReader(
    DelimitedTable table, ColumnMap columns, TimeParser? times, ValueParser values, int position)
{
    /// <summary>A run of fewer rows does not repay the search for it.</summary>
    private const int ShortRun = 16;
    private const int LongestPause = 4096;

    private readonly int lastColumn = columns.Last;
    private PlainRows? run;

    /// <summary>It doubles while searches find little, or little of what they find can be taken.</summary>
    private int pause;

    /// <summary>The calls to let pass. A small file ends before it is worth compiling the loops.</summary>
    private int waiting = LongestPause;

    /// <summary>Reads on from a row that was read the general way. Returns how many rows, possibly 0.</summary>
    public int ReadOn(EdgeBatcher batcher)
    {
        if (waiting > 0)
        {
            waiting--;
            return 0;
        }

        run ??= new PlainRows();
        var (total, taken) = (0, 0);
        do
        {
            table.FindPlainRows(run);
            taken = run.Count > 0 && run.Width > lastColumn ? Take(run, batcher) : 0;
            table.Skip(run, taken);
            total += taken;
        }
        while (taken > 0 && taken == run.Count);

        var wasWorthIt = total >= ShortRun && total >= run.Count / 4;
        pause = wasWorthIt ? 0 : Math.Min((2 * pause) + 1, LongestPause);
        waiting = pause;
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ParseTimes(TimeParser parser, PlainColumn cells, Span<double> times)
    {
        var row = 0;
        while (row < times.Length && parser.TryParsePlain(cells[row], out times[row]))
        {
            row++;
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ParseValues(ValueParser parser, PlainColumn cells, Span<double> values)
    {
        var row = 0;
        while (row < values.Length && parser.TryParsePlain(cells[row], out values[row]))
        {
            row++;
        }

        return row;
    }

    /// <summary>Adds the rows before the first whose time or value is not plain, and returns their number.</summary>
    private int Take(PlainRows rows, EdgeBatcher batcher)
    {
        var batch = batcher.WithRoomFor(rows.Count);
        var count = rows.Count;
        if (times is null)
        {
            batch.NextTimes[..count].Fill(position);
        }
        else
        {
            count = ParseTimes(times, rows.Column(columns[Role.Time]), batch.NextTimes[..count]);
        }

        if (columns.Has(Role.Value))
        {
            count = ParseValues(values, rows.Column(columns[Role.Value]), batch.NextValues[..count]);
        }

        batch.AddEvents(rows.Column(columns[Role.Source]), rows.Column(columns[Role.Target]), count);
        return count;
    }
}
