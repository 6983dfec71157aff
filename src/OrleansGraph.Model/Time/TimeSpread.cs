namespace OrleansGraph;

/// <summary>How the times of an input are spread. Nothing here depends on their order.</summary>
internal sealed class TimeSpread
{
    /// <summary>More distinct times than this are a stream of events, not a series of snapshots.</summary>
    public const int MostDistinct = 20_000;

    private readonly HashSet<double> distinct = [];

    public long Count { get; private set; }

    public double Min { get; private set; } = double.PositiveInfinity;

    public double Max { get; private set; } = double.NegativeInfinity;

    /// <summary>The distinct times in order, or null if there are more than <see cref="MostDistinct"/>.</summary>
    public double[]? Distinct => distinct.Count > MostDistinct ? null : [.. distinct.Order()];

    /// <summary>Takes in the times that the scale puts within [from, to).</summary>
    public void Add(IEnumerable<ReadOnlyMemory<double>> times, TimeScale scale, double from, double to)
    {
        var previous = double.NaN;
        foreach (var run in TimeRun.Split(times))
        {
            var (least, most) = (scale.Convert(run.Min), scale.Convert(run.Max));
            var isWithin = least >= from && most < to && double.IsFinite(least);
            if (isWithin && (least == most || distinct.Count > MostDistinct))
            {
                Count += run.Times.Length;
                Include(least);
                Include(most);
                continue;
            }

            foreach (var raw in run.Times)
            {
                var time = scale.Convert(raw);
                if (time < from || time >= to || !double.IsFinite(time))
                {
                    continue;
                }

                Count++;
                if (time != previous)
                {
                    Include(time);
                    previous = time;
                }
            }
        }
    }

    private void Include(double time)
    {
        Min = Math.Min(Min, time);
        Max = Math.Max(Max, time);
        if (distinct.Count <= MostDistinct)
        {
            distinct.Add(time);
        }
    }
}
