using System.Runtime.InteropServices;
using OrleansGraph.Anomalies;

namespace OrleansGraph.Metrics;

/// <summary>Where the rows of one series lie, and how those of one snapshot become a reading.</summary>
internal sealed class SeriesRows
{
    /// <summary>The column of rows that are counted, and so have the value 1.</summary>
    public const int NoColumn = -1;

    /// <summary>Larger readings are cut down to this, so that their sums still fit a float.</summary>
    private const double LargestReading = 1e28;

    private readonly List<(MemberRows Rows, int Column)> members = [];
    private List<SeriesPiece>? pieces;

    private delegate bool RunVisitor(ReadOnlySpan<double> times, ReadOnlySpan<double> values);

    public static float Narrow(double value) => (float)Math.Clamp(value, -LargestReading, LargestReading);

    public void Add(MemberRows rows, int column) => members.Add((rows, column));

    public void Add(SeriesPiece piece) => (pieces ??= []).Add(piece);

    /// <summary>Whether any row in the range of time has a number.</summary>
    public bool HasNumbers(Timeline timeline) => !Visit((times, values) =>
    {
        for (var row = 0; row < times.Length; row++)
        {
            if ((values.IsEmpty || !double.IsNaN(values[row])) && timeline.SnapshotOf(times[row]) >= 0)
            {
                return false;
            }
        }

        return true;
    });

    /// <summary>Fills an empty list with the readings, by ascending snapshot.</summary>
    public void Read(Timeline timeline, SnapshotRule rule, List<Reading> readings)
    {
        if (!TryReadInOrder(timeline, rule, readings))
        {
            readings.Clear();
            ReadSorted(timeline, rule, readings);
        }
    }

    /// <summary>The quick way, for the usual series with one row a snapshot in order of time.</summary>
    private bool TryReadInOrder(Timeline timeline, SnapshotRule rule, List<Reading> readings)
    {
        var latest = -1;
        return Visit((times, values) =>
        {
            for (var row = 0; row < times.Length; row++)
            {
                var value = values.IsEmpty ? 1 : values[row];
                var snapshot = double.IsNaN(value) ? -1 : timeline.SnapshotOf(times[row]);
                if (snapshot < 0)
                {
                    continue;
                }

                if (snapshot <= latest)
                {
                    return false;
                }

                latest = snapshot;
                if (value >= rule.Least)
                {
                    readings.Add(new Reading(snapshot, Narrow(value)));
                }
            }

            return true;
        });
    }

    /// <summary>The values of a snapshot are sorted too, so that their sum does not depend on their order.</summary>
    private void ReadSorted(Timeline timeline, SnapshotRule rule, List<Reading> readings)
    {
        var snapshots = new List<int>();
        var numbers = new List<double>();
        Visit((times, values) =>
        {
            for (var row = 0; row < times.Length; row++)
            {
                var value = values.IsEmpty ? 1 : values[row];
                if (!double.IsNaN(value) && timeline.SnapshotOf(times[row]) is >= 0 and var snapshot)
                {
                    snapshots.Add(snapshot);
                    numbers.Add(value);
                }
            }

            return true;
        });

        var keys = CollectionsMarshal.AsSpan(snapshots);
        var items = CollectionsMarshal.AsSpan(numbers);
        keys.Sort(items);
        while (!keys.IsEmpty)
        {
            var count = keys.IndexOfAnyExcept(keys[0]) is >= 0 and var next ? next : keys.Length;
            items[..count].Sort();
            if (rule.Combine(items[..count]) is var value && value >= rule.Least)
            {
                readings.Add(new Reading(keys[0], Narrow(value)));
            }

            keys = keys[count..];
            items = items[count..];
        }
    }

    /// <summary>Shows runs of rows until the visitor returns false. Counted rows come without values.</summary>
    private bool Visit(RunVisitor visit)
    {
        Span<double> times = stackalloc double[MemberRows.ChunkRows];
        Span<double> values = stackalloc double[MemberRows.ChunkRows];
        foreach (var (rows, column) in members)
        {
            for (var chunk = 0; chunk < rows.Chunks; chunk++)
            {
                if (!visit(rows.Read(chunk, 0, times), column == NoColumn ? [] : rows.Read(chunk, column, values)))
                {
                    return false;
                }
            }
        }

        return pieces?.TrueForAll(piece => visit(piece.Times, piece.Values)) ?? true;
    }
}
