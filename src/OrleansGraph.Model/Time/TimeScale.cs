namespace OrleansGraph;

/// <summary>
/// Turns the input's times into the axis's: seconds since 1970 if they are dates, else plain numbers.
/// </summary>
/// <param name="Unit">What the input counts.</param>
/// <param name="Origin">The instant that it counts from.</param>
/// <param name="Dated">Whether the results are dates.</param>
internal readonly record struct TimeScale(TimeUnit Unit, double Origin, bool Dated)
{
    /// <summary>Seconds since 1970 reach this in March 1973. Smaller numbers are taken for ticks.</summary>
    public const double SmallestEpoch = 1e8;

    /// <summary>Spreadsheets count days from 1899-12-30.</summary>
    private const double SpreadsheetOrigin = -25_569 * WallClock.Day;

    /// <summary>Settles what plain numbers mean from the options, or else from the size of most of them.</summary>
    public static TimeScale Infer(
        TimeKind kind, IEnumerable<ReadOnlyMemory<double>> times, InputOptions options, WallClock clock)
    {
        if (kind == TimeKind.Date)
        {
            return options.Start is null
                ? new(TimeUnit.Seconds, 0, Dated: true)
                : throw new InputException("--start dates input that has no dates, and this has its own. Use --from.");
        }

        if (options.Start is not null)
        {
            return new(options.TimeUnit ?? TimeUnit.Seconds, ParseDate("--start", options.Start, clock), Dated: true);
        }

        return (options.TimeUnit ?? EpochUnit(times)) switch
        {
            null => new(TimeUnit.Seconds, 0, Dated: false),
            TimeUnit.Days => new(TimeUnit.Days, clock.ToInstant(SpreadsheetOrigin), Dated: true),
            { } unit => new(unit, 0, Dated: true),
        };
    }

    public static double ParseDate(string option, string text, WallClock clock)
    {
        var isDate = IsoTime.TryParse(text.Length == 4 ? text + "-01" : text, clock, out var instant);
        InputException.ThrowUnless(isDate, option, "a date such as 2024-03-01 or 2024-03-01T08:00", Words.Quote(text));
        return instant;
    }

    public double Convert(double time) => Origin + Unit switch
    {
        TimeUnit.Seconds => time,
        TimeUnit.Milliseconds => time / 1e3,
        TimeUnit.Microseconds => time / 1e6,
        TimeUnit.Nanoseconds => time / 1e9,

        // A fraction of a day cannot hold 01:00 exactly, and must not fall short of it.
        _ => Math.Round(time * WallClock.Day, 3),
    };

    private static TimeUnit? EpochUnit(IEnumerable<ReadOnlyMemory<double>> times)
    {
        var votes = new long[5];
        foreach (var run in TimeRun.Split(times))
        {
            if (run.IsBounded && SizeOf(run.Min) == SizeOf(run.Max))
            {
                votes[SizeOf(run.Min)] += run.Times.Length;
                continue;
            }

            foreach (var time in run.Times)
            {
                votes[SizeOf(time)] += double.IsFinite(time) ? 1 : 0;
            }
        }

        var winner = 0;
        for (var size = 1; size < votes.Length; size++)
        {
            winner = votes[size] > votes[winner] ? size : winner;
        }

        return winner == 0 ? null : TimeUnit.Seconds + (winner - 1);
    }

    /// <summary>0 for ticks, and 1 to 4 for seconds to nanoseconds since 1970.</summary>
    private static int SizeOf(double time) =>
        time < SmallestEpoch ? 0 : time < 1e11 ? 1 : time < 1e14 ? 2 : time < 1e17 ? 3 : 4;
}
