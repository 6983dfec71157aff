namespace OrleansGraph;

/// <summary>
/// The endless sequence of boundaries that a step draws on the time line. It depends on the step and the clock alone,
/// so more data never shifts a snapshot. Weeks start on Monday, months count from January, and other steps count
/// from 1970-01-01 on the clock.
/// </summary>
internal sealed class StepGrid
{
    private const double FirstMonday = 4 * WallClock.Day;
    private const double Hour = 3600;

    private readonly Step step;
    private readonly WallClock clock;
    private readonly double origin;

    /// <param name="step">The distance between boundaries.</param>
    /// <param name="clock">The clock whose calendar they follow.</param>
    /// <param name="near">Any instant of the data, which settles the zone's offset for short steps.</param>
    public StepGrid(Step step, WallClock clock, double near)
    {
        this.step = step;

        // Steps up to an hour run in elapsed time, so an hour that the clock repeats is two snapshots.
        var elapsed = !step.HasUnit || step.Length <= Hour;
        this.clock = elapsed ? WallClock.Utc : clock;
        origin = elapsed
            ? -Math.Round(clock.ToLocal(near) - near) % Hour
            : step.Unit == StepUnit.Week ? FirstMonday : 0;
    }

    private long Months => (long)step.Count * (step.Unit == StepUnit.Year ? 12 : 1);

    /// <summary>The boundary with the given number.</summary>
    public double this[long number]
    {
        get
        {
            if (step.Unit >= StepUnit.Month)
            {
                var (year, month) = Math.DivRem(Math.Clamp(number * Months, 12, (9999 * 12) + 11), 12);
                return clock.ToInstant(WallClock.SecondsOf(new DateTime((int)year, (int)month + 1, 1)));
            }

            // Decimal arithmetic puts the third boundary of a step of 0.1 at 0.3, where a file would write it.
            var length = step.HasUnit ? (decimal)step.Length : step.Count;
            return clock.ToInstant(origin + (double)(number * length));
        }
    }

    /// <summary>The instant that lies a number of steps after a start, which need not be a boundary.</summary>
    public static double Advance(double start, Step step, int count, WallClock clock)
    {
        if (step.Unit < StepUnit.Day)
        {
            return start + (step.Length * count);
        }

        var local = clock.ToLocal(start);
        if (step.Unit < StepUnit.Month)
        {
            return clock.ToInstant(local + (step.Length * count));
        }

        var months = (int)step.Count * count * (step.Unit == StepUnit.Year ? 12 : 1);
        return clock.ToInstant(WallClock.SecondsOf(WallClock.DateOf(local).AddMonths(months)));
    }

    /// <summary>The number of the last boundary at or before a time.</summary>
    public long Floor(double time)
    {
        var local = clock.ToLocal(time);
        var estimate = (local - origin) / step.Length;
        if (step.Unit >= StepUnit.Month)
        {
            var date = WallClock.DateOf(local);
            return Settle(((date.Year * 12) + date.Month - 1) / Months, time);
        }

        if (Math.Abs(estimate) > 1e15)
        {
            throw new InputException(
                $"A step of {step} is too fine for times as large as {Words.Exact(time)}. Use a longer --step.");
        }

        return Settle((long)Math.Floor(estimate), time);
    }

    /// <summary>Corrects an estimate that rounding or a change of the clock put one off.</summary>
    private long Settle(long number, double time) =>
        this[number] > time ? number - 1 : this[number + 1] <= time ? number + 1 : number;
}
