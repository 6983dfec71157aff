namespace OrleansGraph;

/// <summary>
/// Notices a few rows that a gap of over half the whole span parts from the rest, as false dates are.
/// </summary>
internal static class StrayTimes
{
    private const int Bins = 256;
    private const double LargestShare = 0.02;

    /// <summary>A warning with the option that leaves the strays out, or null if there are none.</summary>
    public static string? Describe(
        IEnumerable<ReadOnlyMemory<double>> times, TimeScale scale, TimeSpread spread, WallClock? clock)
    {
        if (spread.Min == spread.Max)
        {
            return null;
        }

        var bins = Histogram(times, scale, spread).Where(bin => bin.Rows > 0).ToArray();
        var total = bins.Sum(bin => bin.Rows);
        var before = 0L;
        for (var index = 1; index < bins.Length; index++)
        {
            var (left, right) = (bins[index - 1].Max, bins[index].Min);
            before += bins[index - 1].Rows;
            if (right - left > (spread.Max - spread.Min) / 2
                && Math.Min(before, total - before) <= LargestShare * total)
            {
                var next = clock is null ? Math.Floor(left) + 1 : left + WallClock.Day;
                return before < total - before
                    ? Warning(before, $"{Day(left)} or earlier", $"--from {Day(right)}")
                    : Warning(total - before, $"{Day(right)} or later", $"--to {Day(next)}");
            }
        }

        return null;

        string Day(double time) => clock?.Format(time, "yyyy-MM-dd") ?? Words.Exact(time);
    }

    private static string Warning(long rows, string when, string option) =>
        rows == 1
            ? $"1 row, dated {when}, lies far from the rest. Leave it out with {option}."
            : $"{Words.Number(rows)} rows, dated {when}, lie far from the rest. Leave them out with {option}.";

    private static (long Rows, double Min, double Max)[] Histogram(
        IEnumerable<ReadOnlyMemory<double>> times, TimeScale scale, TimeSpread spread)
    {
        var bins = new (long Rows, double Min, double Max)[Bins + 1];
        Array.Fill(bins, (0, double.PositiveInfinity, double.NegativeInfinity));
        var binsPerUnit = Bins / (spread.Max - spread.Min);
        foreach (var run in TimeRun.Split(times))
        {
            var (least, most) = (scale.Convert(run.Min), scale.Convert(run.Max));
            if (least >= spread.Min && most <= spread.Max && BinOf(least) == BinOf(most))
            {
                Add(run.Times.Length, least, most);
                continue;
            }

            foreach (var raw in run.Times)
            {
                var time = scale.Convert(raw);
                if (time >= spread.Min && time <= spread.Max)
                {
                    Add(1, time, time);
                }
            }
        }

        return bins;

        int BinOf(double time) => Math.Clamp((int)((time - spread.Min) * binsPerUnit), 0, Bins);

        void Add(int rows, double least, double most)
        {
            ref var bin = ref bins[BinOf(least)];
            bin = (bin.Rows + rows, least < bin.Min ? least : bin.Min, most > bin.Max ? most : bin.Max);
        }
    }
}
