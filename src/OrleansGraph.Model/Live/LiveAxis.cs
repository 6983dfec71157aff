using System.Globalization;

namespace OrleansGraph;

/// <summary>
/// The snapshots of a graph that is still growing. Its first batch settles what its times mean, and no later one
/// changes that. It has no end, and holds nothing for each snapshot.
/// </summary>
/// <param name="Step">The length of a snapshot.</param>
/// <param name="TimeZone">The zone of the calendar.</param>
/// <param name="Kind">What the rows' times are: numbers or dates, never positions.</param>
/// <param name="Scale">Turns them into the axis's times.</param>
/// <param name="Anchor">A time on the axis that lies in snapshot 0. Earlier snapshots have negative numbers.</param>
internal sealed record LiveAxis(Step Step, string? TimeZone, TimeKind Kind, TimeScale Scale, double Anchor)
{
    private const double LargestNumber = 1e18;

    private readonly WallClock? clock = Scale.Dated ? WallClock.Of(TimeZone) : null;
    private readonly StepGrid grid = new(Step, Scale.Dated ? WallClock.Of(TimeZone) : WallClock.Utc, Anchor);

    private long Origin => grid.Floor(Anchor);

    /// <summary>The snapshot that holds a time on the axis.</summary>
    /// <exception cref="InputException">The time is too far from the others.</exception>
    public int SnapshotAt(double time)
    {
        var inRange = clock is null
            ? Math.Abs(time) <= LargestNumber
            : time is >= WallClock.Earliest and <= WallClock.Latest;
        return inRange && grid.Floor(time) - Origin is var snapshot and > int.MinValue / 2 and < int.MaxValue / 2
            ? (int)snapshot
            : throw new InputException(
                $"The time {(inRange ? Format(time) : Words.Exact(time))} lies too far from the graph's others. "
                + "Check the time column and the unit of time.");
    }

    /// <summary>The start of a snapshot, as a time on the axis.</summary>
    public double Boundary(int snapshot) => grid[Origin + snapshot];

    /// <summary>When a snapshot starts: ISO 8601 if the graph has dates, otherwise a number.</summary>
    public string StartOf(int snapshot) => Format(Boundary(snapshot));

    public string Format(double time) => clock?.Format(time) ?? Words.Exact(time);

    /// <summary>A time on the axis, from a date or from a number as the rows would have it.</summary>
    public double Parse(string name, string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number))
        {
            return Scale.Convert(number);
        }

        InputException.ThrowUnless(clock is not null, name, "a number, as the graph has no dates", Words.Quote(text));
        return TimeScale.ParseDate(name, text, clock!);
    }

    /// <summary>Some consecutive snapshots, renumbered from 0.</summary>
    public TimeAxis Slice(int first, int last) =>
        new([.. Enumerable.Range(first, last - first + 2).Select(Boundary)], Step, clock);
}
