using System.Globalization;

namespace OrleansGraph;

/// <summary>
/// The time rules applied to one input: its axis, and where each of its times falls. Every kind of row is dated
/// through this type, so the rules hold alike for all analyses.
/// </summary>
internal sealed class Timeline
{
    private const double LargestNumber = 1e18;

    private readonly TimeScale scale;

    private Timeline(TimeAxis axis, TimeScale scale, double from, double to)
    {
        Axis = axis;
        this.scale = scale;
        From = from;
        To = to;
    }

    public TimeAxis Axis { get; }

    /// <summary>The times that count are those in [From, To), after <see cref="Convert"/>.</summary>
    public double From { get; }

    public double To { get; }

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>What was inferred, for the user to check.</summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    /// <summary>For input without times: the position that is snapshot 0.</summary>
    private int? FirstPosition { get; init; }

    /// <summary>The timeline of input that has no times, in which each file or row is one snapshot.</summary>
    public static Timeline OfPositions(int count, InputOptions options)
    {
        RefuseTooMany(count, "Split the input.");
        var clock = options.Start is null ? null : WallClock.Of(options.TimeZone);
        var step = options.Step ?? new Step(1, clock is null ? StepUnit.None : StepUnit.Day);
        var start = clock is null ? 0 : TimeScale.ParseDate("--start", options.Start!, clock);
        if (clock is not null && start + (step.Length * count) > WallClock.Latest)
        {
            throw new InputException($"{Words.Count(count, "step")} of {step} from --start pass the year 9998.");
        }

        var boundaries = new double[count + 1];
        for (var position = 0; position <= count; position++)
        {
            boundaries[position] = clock is null
                ? position * step.Length
                : StepGrid.Advance(start, step, position, clock);
        }

        var whole = new TimeAxis(boundaries, step, clock);
        var scale = new TimeScale(TimeUnit.Seconds, 0, Dated: clock is not null);
        var (from, to) = ParseRange(options, scale, clock ?? WallClock.Utc);
        if (from >= boundaries[^1] || to <= boundaries[0])
        {
            throw NothingInRange(whole.StartOf(0), whole.EndOf(count - 1));
        }

        var (first, end) = (whole.SnapshotAt(from), whole.SnapshotBefore(to) + 1);
        var axis = new TimeAxis(boundaries[first..(end + 1)], step, clock);
        return new Timeline(axis, scale, boundaries[first], boundaries[end]) { FirstPosition = first };
    }

    /// <summary>The timeline of timed rows.</summary>
    /// <param name="kind">Numbers or dates.</param>
    /// <param name="times">The time or start of every row, in blocks. It is read several times.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="ends">The exclusive ends of rows that have them. Infinite times are open.</param>
    /// <param name="lasting">Whether a row before <c>--from</c> can still be in force after it.</param>
    public static Timeline Of(
        TimeKind kind,
        IEnumerable<ReadOnlyMemory<double>> times,
        InputOptions options,
        IEnumerable<ReadOnlyMemory<double>>? ends = null,
        bool lasting = false)
    {
        var zone = WallClock.Of(options.TimeZone);
        var scale = TimeScale.Infer(kind, times.Concat(ends ?? []), options, zone);
        var clock = scale.Dated ? zone : null;
        var (from, to) = ParseRange(options, scale, zone);
        var spread = new TimeSpread();
        spread.Add(times, scale, from, to);
        var lastStart = spread.Max;
        spread.Add(ends ?? [], scale, from, to);
        if (spread.Count == 0)
        {
            spread = SpreadOfEmptyRange(times.Concat(ends ?? []), scale, clock, (from, to), lasting);
        }

        RefuseFarTimes(spread, clock);
        var step = options.Step ?? RoundStep.Choose(spread, clock);
        var grid = new StepGrid(step, clock ?? WallClock.Utc, spread.Min);
        var end = double.IsFinite(to) ? to : spread.Max;
        var first = grid.Floor(double.IsFinite(from) ? from : spread.Min);
        var last = Math.Max(first, grid.Floor(end == lastStart ? end : Math.BitDecrement(end)));
        var strays = StrayTimes.Describe(times, scale, spread, clock);
        RefuseTooMany(last - first + 1, strays ?? "Use a longer --step, or narrow the range with --from and --to.");

        // A change of the clock can put two boundaries at one instant.
        var boundaries = Enumerable.Range(0, (int)(last - first + 2)).Select(index => grid[first + index]).Distinct();
        return new Timeline(new TimeAxis([.. boundaries], step, clock), scale, from, to)
        {
            Warnings = strays is null ? [] : [strays],
            Notes = [.. Inferences(kind, scale, step, options)],
        };
    }

    /// <summary>The timeline of a live graph's span. Rows of other times fall outside it.</summary>
    public static Timeline Of(ClosedSpan span)
    {
        var axis = span.Axis.Slice(span.First, span.Last);
        return new Timeline(axis, span.Axis.Scale, axis.Boundary(0), axis.Boundary(axis.Count));
    }

    /// <summary>A time of the input on the scale of the axis.</summary>
    public double Convert(double time)
    {
        if (FirstPosition is not { } first)
        {
            return scale.Convert(time);
        }

        var snapshot = (int)time - first;
        return snapshot < 0 ? double.NegativeInfinity : Axis.Boundary(Math.Min(snapshot, Axis.Count));
    }

    /// <summary>The snapshot of a time of the input, or -1 if <c>--from</c> or <c>--to</c> leaves it out.</summary>
    public int SnapshotOf(double time)
    {
        var converted = Convert(time);
        return converted >= From && converted < To ? Axis.SnapshotAt(converted) : -1;
    }

    /// <summary>Gives <see cref="SnapshotOf"/> for each time of a run.</summary>
    public void SnapshotsOf(TimeRun run, Span<int> snapshots)
    {
        if (run.IsBounded && SnapshotOf(run.Min) is var shared and >= 0 && SnapshotOf(run.Max) == shared)
        {
            snapshots.Fill(shared);
            return;
        }

        var times = run.Times;
        for (var index = 0; index < times.Length; index++)
        {
            snapshots[index] = SnapshotOf(times[index]);
        }
    }

    private static (double From, double To) ParseRange(InputOptions options, TimeScale scale, WallClock clock)
    {
        var from = options.From is null ? double.NegativeInfinity : Parse("--from", options.From);
        var to = options.To is null ? double.PositiveInfinity : Parse("--to", options.To);
        return from < to ? (from, to) : throw new InputException("--from must be earlier than --to.");

        double Parse(string option, string text)
        {
            var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                && Math.Abs(number) <= LargestNumber * 10;
            if (scale.Dated)
            {
                var isEpoch = isNumber && text.Length != 4 && Math.Abs(scale.Convert(number)) < WallClock.Latest / 5;
                return isEpoch ? scale.Convert(number) : TimeScale.ParseDate(option, text, clock);
            }

            InputException.ThrowUnless(isNumber, option, "a number, as the input has no dates", Words.Quote(text));
            return number;
        }
    }

    /// <summary>A range in which no row starts or ends still has a graph, if earlier rows last into it.</summary>
    private static TimeSpread SpreadOfEmptyRange(
        IEnumerable<ReadOnlyMemory<double>> times,
        TimeScale scale,
        WallClock? clock,
        (double From, double To) range,
        bool lasting)
    {
        var all = new TimeSpread();
        all.Add(times, scale, double.NegativeInfinity, double.PositiveInfinity);
        if (all.Count == 0)
        {
            throw new InputException("No row has a time. Name the time column with --columns.");
        }

        if (!lasting || all.Min >= range.To || all.Max < range.From)
        {
            throw NothingInRange(Format(all.Min, clock), Format(all.Max, clock));
        }

        var bounds = new TimeSpread();
        double[] limits = [range.From, range.To];
        bounds.Add([limits], default, double.NegativeInfinity, double.PositiveInfinity);
        return bounds;
    }

    private static IEnumerable<string> Inferences(TimeKind kind, TimeScale scale, Step step, InputOptions options)
    {
        if (kind == TimeKind.Number && scale.Dated && options.TimeUnit is null)
        {
            var unit = scale.Unit.ToString().ToLowerInvariant();
            yield return options.Start is null
                ? $"Times were read as {unit} since 1970. Change that with --time-unit or --start."
                : $"Times were read as {unit} since --start. Change that with --time-unit.";
        }

        if (options.Step is null && step != new Step(1, StepUnit.None))
        {
            yield return $"A step of {step} was chosen. Set another with --step.";
        }
    }

    private static void RefuseFarTimes(TimeSpread spread, WallClock? clock)
    {
        var lowest = clock is null ? -LargestNumber : WallClock.Earliest;
        var highest = clock is null ? LargestNumber : WallClock.Latest;
        if (spread.Min < lowest || spread.Max > highest)
        {
            throw new InputException(
                $"Some times lie outside {(clock is null ? "±10^18" : "the years 2 to 9998")}. "
                + "Check the time column and --time-unit, or leave those rows out with --from and --to.");
        }
    }

    public static void RefuseTooMany(long snapshots, string remedy)
    {
        if (snapshots > TimeAxis.MaxSnapshots)
        {
            throw new InputException(
                $"The input spans {Words.Number(snapshots)} snapshots, and the limit is "
                + $"{Words.Number(TimeAxis.MaxSnapshots)}. {remedy}");
        }
    }

    private static InputException NothingInRange(string start, string end) =>
        new($"No row lies between --from and --to. The input runs from {start} to {end}.");

    private static string Format(double time, WallClock? clock) => clock?.Format(time) ?? Words.Exact(time);
}
