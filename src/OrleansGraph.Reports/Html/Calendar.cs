namespace OrleansGraph.Reports.Html;

/// <summary>Names snapshots, and lays them along an axis. Those that the data does not cover go by number.</summary>
/// <param name="axis">The snapshots of the data, if it has any.</param>
/// <param name="offset">The number of the first of them.</param>
internal sealed class Calendar(TimeAxis? axis, int offset)
{
    private const int DateLength = 10;
    private const int YearLength = 5;

    /// <summary>What a position on the axis is. In a Markov model it is a graph.</summary>
    public string Unit { get; init; } = "snapshot";

    /// <summary>Whether the times are plain numbers that say more than the snapshots' own, such as years.</summary>
    private bool HasOwnNumbers => axis is { Clock: null } && (axis.Step.Length != 1 || axis.Boundary(0) != offset);

    /// <summary>"2024-03-01 08:00", "snapshot 5" or "snapshot 5 (time 1995)".</summary>
    public string Name(int snapshot)
    {
        var number = $"{Unit} {Words.Exact(snapshot)}";
        return !Covers(snapshot) ? number
            : axis!.Clock is not null ? axis.Name(snapshot - offset)
            : HasOwnNumbers ? $"{number} (time {axis.StartOf(snapshot - offset)})"
            : number;
    }

    /// <summary>"2024-03-01 to 2024-03-04", or "snapshots 5 to 8 (time 1995 to 1998)".</summary>
    public string Span(int first, int last) =>
        first == last ? Name(first)
        : axis?.Clock is not null ? $"{Name(first)} to {Name(last)}"
        : $"{Unit}s {Words.Exact(first)} to {Words.Exact(last)}" + (HasOwnNumbers && Covers(first) && Covers(last)
            ? $" (time {axis!.StartOf(first - offset)} to {axis.StartOf(last - offset)})"
            : "");

    /// <summary>How long some snapshots last: "4 hours 10 minutes", "3 weeks", or undated "7 snapshots".</summary>
    public string Length(int snapshots)
    {
        if (axis is not { Clock: not null, Step: var step } || !double.IsInteger(step.Length))
        {
            return Words.Count(snapshots, Unit);
        }

        if (step.Unit >= StepUnit.Day)
        {
            return Words.Count((long)step.Count * snapshots, step.Unit.ToString().ToLowerInvariant());
        }

        var time = TimeSpan.FromSeconds(step.Length * snapshots);
        (int Count, string Noun)[] parts =
            [(time.Days, "day"), (time.Hours, "hour"), (time.Minutes, "minute"), (time.Seconds, "second")];
        return string.Join(' ', parts.Where(part => part.Count > 0).Select(part => Words.Count(part.Count, part.Noun)));
    }

    /// <summary>A scale on which snapshot s reaches from s to s + 1.</summary>
    public Scale ScaleOf(int first, int last)
    {
        var (title, label, start, grain) = Labelling(first, last);
        var longest = Math.Max(label(first).Length, label(last).Length);
        var most = longest switch { <= 5 => 8, <= DateLength + 1 => 4, _ => 3 };
        var least = ((last - start) / grain / most) + 1;
        var stride = grain * (axis?.Clock is null ? (int)Scale.RoundStep(least) : least);
        start = axis?.Clock is null ? (start + stride - 1) / stride * stride : start;
        var ticks = Enumerable.Range(0, start > last ? 0 : ((last - start) / stride) + 1)
            .Select(index => start + (index * stride))
            .Select(snapshot => (snapshot + 0.5, label(snapshot)));
        return new Scale(title, first, last + 1, ticks);
    }

    private bool Covers(int snapshot) => axis is not null && snapshot >= offset && snapshot - offset < axis.Count;

    /// <summary>The shortest labels that tell the ticks apart. Ticks lie whole grains after the start.</summary>
    private (string Title, Func<int, string> Label, int Start, int Grain) Labelling(int first, int last)
    {
        if (!Covers(first) || !Covers(last) || (axis!.Clock is null && !HasOwnNumbers))
        {
            return (char.ToUpperInvariant(Unit[0]) + Unit[1..], snapshot => Words.Exact(snapshot), first, 1);
        }

        if (axis.Clock is null)
        {
            var unit = axis.Step.HasUnit ? "seconds" : "the input's numbers";
            return ($"Time, in {unit}", snapshot => axis.StartOf(snapshot - offset), first, 1);
        }

        var steps = $"in snapshots of {axis.Step}";
        var perDay = WallClock.Day / axis.Step.Length;
        if (Name(first).Length <= DateLength)
        {
            return ($"Date, {steps}", Name, first, 1);
        }

        if (DateOf(first) == DateOf(last))
        {
            return ($"Time on {DateOf(first)}, {steps}", snapshot => Name(snapshot)[(DateLength + 1)..], first, 1);
        }

        if (last - first < 3 * perDay || !double.IsInteger(perDay))
        {
            return ($"Time from {DateOf(first)}, {steps}", snapshot => Name(snapshot)[YearLength..], first, 1);
        }

        var midnight = Enumerable.Range(first, last - first).First(one => DateOf(one) != DateOf(one + 1)) + 1;
        return ($"Date, {steps}", DateOf, midnight - perDay == first ? first : midnight, (int)perDay);
    }

    private string DateOf(int snapshot) => Name(snapshot)[..DateLength];
}
