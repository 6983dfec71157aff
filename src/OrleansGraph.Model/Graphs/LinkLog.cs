namespace OrleansGraph;

/// <summary>
/// Turns the adds and removes of one edge into intervals. Those at one instant are netted, so their order does not
/// matter: more adds bring the edge up, more removes take it down, and a tie leaves it as it was. An absent edge that
/// is added and removed at one instant was present for that instant.
/// </summary>
/// <param name="countsOverlaps">Whether an edge that was added twice needs two removes.</param>
internal sealed class LinkLog(bool countsOverlaps)
{
    private long overlaps;
    private long strayRemoves;

    public LogTally Tally => new(overlaps, strayRemoves, countsOverlaps);

    /// <summary>The removes that the last edge given to <see cref="ToIntervals"/> still needs to go down.</summary>
    public int Depth { get; private set; }

    public static LinkLog For(EdgeGroups groups, Overlaps overlaps, CancellationToken cancellation)
    {
        var balanced = true;
        if (overlaps == Overlaps.Auto)
        {
            groups.Visit((source, target, rows) => balanced &= source == target || Net(rows) == 0, cancellation);
        }

        return new LinkLog(overlaps != Overlaps.Ignore && balanced);
    }

    /// <summary>
    /// Overwrites the start of <paramref name="rows"/> with the intervals, and returns those. Each has the greatest
    /// value among the adds that opened it. One that is never closed ends at infinity.
    /// </summary>
    public Span<EdgeRow> ToIntervals(Span<EdgeRow> rows)
    {
        rows.Sort(static (a, b) => (a.Time, a.Extent, a.Value).CompareTo((b.Time, b.Extent, b.Value)));
        var intervals = 0;
        var depth = 0;
        for (var first = 0; first < rows.Length;)
        {
            var end = first + 1;
            while (end < rows.Length && rows[end].Time == rows[first].Time)
            {
                end++;
            }

            var last = rows[end - 1];
            var net = Net(rows[first..end]);
            var next = countsOverlaps ? Math.Max(0, depth + net) : Math.Clamp(depth + net, 0, 1);
            overlaps += Math.Max(0, depth == 0 ? net - 1 : net);
            strayRemoves += Math.Max(0, -(depth + net));
            if (depth == 0 && last.Extent > 0)
            {
                rows[intervals++] = last with { Extent = next > 0 ? double.PositiveInfinity : last.Time };
            }
            else if (depth > 0 && next == 0)
            {
                rows[intervals - 1] = rows[intervals - 1] with { Extent = last.Time };
            }

            depth = next;
            first = end;
        }

        Depth = depth;
        return rows[..intervals];
    }

    private static int Net(ReadOnlySpan<EdgeRow> rows)
    {
        var net = 0;
        foreach (var row in rows)
        {
            net += (int)row.Extent;
        }

        return net;
    }
}
