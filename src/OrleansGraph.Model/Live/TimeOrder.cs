using OrleansGraph.Metrics;

namespace OrleansGraph;

/// <summary>Cuts rows of any order into batches in the order of time, so that none of them comes late.</summary>
internal static class TimeOrder
{
    /// <summary>Batches of about a stored size. Rows of one time are never parted, so a batch can be larger.</summary>
    public static IEnumerable<ITimedRows> Batches(ITimedRows rows, long bytes)
    {
        var size = rows.Encode().Sum(piece => (long)piece.Length);
        var bytesPerRow = Math.Max(16, size / Math.Max(1, rows.Spans().LongCount()));

        // A copy has its repeats spelt out, as a live graph wants them.
        var batches = Halves(rows is EdgeRows ? Part(rows, _ => true) : rows, Math.Max(1, bytes / bytesPerRow));

        // Rows of metrics differ in size, so their average does not show what fits.
        return rows is MetricRows ? batches.SelectMany(batch => Fitting(batch, bytes)) : batches;
    }

    private static IEnumerable<ITimedRows> Fitting(ITimedRows rows, long bytes) =>
        rows.Encode().Sum(piece => (long)piece.Length) <= bytes || Middle(rows, 1) is not { } middle
            ? [rows]
            : Fitting(Part(rows, time => time < middle), bytes)
                .Concat(Fitting(Part(rows, time => time >= middle), bytes));

    private static ITimedRows Part(ITimedRows rows, Func<double, bool> keep) =>
        rows.Select((time, _) => keep(time), rows.TimeKind, time => time);

    private static IEnumerable<ITimedRows> Halves(ITimedRows rows, long mostRows)
    {
        if (Middle(rows, mostRows) is not { } middle)
        {
            yield return rows;
            yield break;
        }

        foreach (var isLater in new[] { false, true })
        {
            foreach (var batch in Halves(Part(rows, time => time >= middle == isLater), mostRows))
            {
                yield return batch;
            }
        }
    }

    /// <summary>A time near the median with rows on both sides of it, or null if there is no need or no way.</summary>
    private static double? Middle(ITimedRows rows, long mostRows)
    {
        double[] times = [.. rows.Spans().Select(span => span.Time).Where(double.IsFinite)];
        Array.Sort(times);
        return times.Length <= mostRows || times[0] == times[^1]
            ? null
            : times.Skip(times.Length / 2).First(time => time > times[0]);
    }
}
