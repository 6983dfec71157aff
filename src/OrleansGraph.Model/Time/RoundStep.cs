namespace OrleansGraph;

/// <summary>Chooses the length of a snapshot when the user gave none.</summary>
internal static class RoundStep
{
    /// <summary>Events are cut into at most about this many snapshots.</summary>
    private const int UsualSnapshots = 200;

    /// <summary>A series may miss this share of its snapshots, which allows for weekends.</summary>
    private const double MostMissing = 1.0 / 3;

    private const string CalendarSteps =
        "1ms 10ms 100ms 1s 2s 5s 10s 15s 20s 30s 1m 2m 5m 10m 15m 20m 30m 1h 2h 3h 4h 6h 8h 12h "
        + "1d 1w 1mo 3mo 1y 5y 10y 100y";

    /// <summary>
    /// Small whole numbers are snapshots as they stand, and a regular series keeps its own rhythm. Other times get the
    /// shortest round step that gives few enough snapshots and is no finer than the data.
    /// </summary>
    public static Step Choose(TimeSpread spread, WallClock? clock)
    {
        var span = spread.Max - spread.Min;
        var times = spread.Distinct;
        if (clock is null && span <= TimeSpread.MostDistinct && times is not null && times.All(double.IsInteger))
        {
            return new Step(1, StepUnit.None);
        }

        if (span == 0)
        {
            return new Step(1, clock is null ? StepUnit.None : StepUnit.Day);
        }

        var gap = times is { Length: > 1 } ? times.Zip(times.Skip(1), (a, b) => b - a).Min() : 0;
        var steps = clock is null ? NumberSteps(gap) : [.. CalendarSteps.Split(' ').Select(Step.Parse)];
        var rhythm = gap > 0 ? steps.LastOrDefault(step => IsRhythm(step, times!, clock ?? WallClock.Utc)) : null;

        // The slack lets 1d pass for days that a change of the clock has shortened, and 1mo for February.
        return rhythm
            ?? steps.FirstOrDefault(step => span / step.Length <= UsualSnapshots && step.Length >= 0.9 * gap)
            ?? steps[^1];
    }

    /// <summary>Whether each time has a snapshot to itself, and few snapshots are empty.</summary>
    private static bool IsRhythm(Step step, double[] times, WallClock clock)
    {
        var snapshots = ((times[^1] - times[0]) / step.Length) + 1;
        if (times.Length < (1 - MostMissing) * snapshots || snapshots < 0.9 * times.Length)
        {
            return false;
        }

        var grid = new StepGrid(step, clock, times[0]);
        return times.DistinctBy(grid.Floor).Count() == times.Length;
    }

    private static Step[] NumberSteps(double gap)
    {
        var lengths = new List<decimal>();
        for (var power = 0.000000001m; power <= 1e17m; power *= 10)
        {
            lengths.AddRange([power, 2 * power, 5 * power]);
        }

        if (gap is >= 1e-9 and <= 1e17)
        {
            lengths.Add(Math.Round((decimal)gap, 9));
        }

        return [.. lengths.Order().Select(length => new Step(length, StepUnit.None))];
    }
}
