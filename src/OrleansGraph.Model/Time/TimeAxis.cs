namespace OrleansGraph;

/// <summary>Consecutive half-open spans of time, the snapshots, numbered from 0.</summary>
public sealed class TimeAxis
{
    /// <summary>The most snapshots that an input may span.</summary>
    internal const int MaxSnapshots = 1_000_000;

    private readonly double[] boundaries;
    private readonly double snapshotsPerUnit;

    internal TimeAxis(double[] boundaries, Step step, WallClock? clock)
    {
        this.boundaries = boundaries;
        snapshotsPerUnit = Count / (boundaries[^1] - boundaries[0]);
        Step = step;
        Clock = clock;
    }

    /// <summary>The number of snapshots, empty ones included.</summary>
    public int Count => boundaries.Length - 1;

    /// <summary>The length of a snapshot.</summary>
    public Step Step { get; }

    /// <summary>The clock of dated input, whose times are seconds since 1970. Null for plain numbers.</summary>
    internal WallClock? Clock { get; }

    /// <summary>
    /// The number by which findings call snapshot 0. It is 0 unless this axis is a part of a longer one.
    /// </summary>
    internal int Origin { get; private init; }

    /// <summary>When a snapshot starts: ISO 8601 if the input has dates, otherwise a number.</summary>
    public string StartOf(int snapshot) => Format(boundaries[snapshot]);

    /// <summary>When a snapshot ends, which is when the next one starts.</summary>
    public string EndOf(int snapshot) => Format(boundaries[snapshot + 1]);

    /// <summary>The same snapshots with another <see cref="Origin"/>.</summary>
    internal TimeAxis CalledFrom(int origin) => new(boundaries, Step, Clock) { Origin = origin };

    /// <summary>One snapshot as an axis of its own, under the same name.</summary>
    internal TimeAxis Only(int snapshot) =>
        new(boundaries[snapshot..(snapshot + 2)], Step, Clock) { Origin = Origin + snapshot };

    /// <summary>The start of a snapshot as a number. <see cref="Count"/> gives the end of the last.</summary>
    internal double Boundary(int snapshot) => boundaries[snapshot];

    /// <summary>The snapshot that holds a time, or the nearest one if none does.</summary>
    internal int SnapshotAt(double time)
    {
        var guess = (int)Math.Clamp((time - boundaries[0]) * snapshotsPerUnit, 0, Count - 1);
        if (boundaries[guess] <= time && time < boundaries[guess + 1])
        {
            return guess;
        }

        var found = Array.BinarySearch(boundaries, time);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, Count - 1);
    }

    /// <summary>The last snapshot that a span reaches if it ends, exclusively, at the given time.</summary>
    internal int SnapshotBefore(double end) => SnapshotAt(Math.BitDecrement(end));

    /// <summary>A snapshot as a reader would name it: "2024-03-01", "2024-03-01 08:00" or "snapshot 5".</summary>
    internal string Name(int snapshot)
    {
        var start = boundaries[snapshot];
        if (Clock is not null)
        {
            return Clock.Format(start, Step.Unit switch
            {
                StepUnit.Year => "yyyy",
                StepUnit.Month => "yyyy-MM",
                StepUnit.Week or StepUnit.Day => "yyyy-MM-dd",
                _ => Step.Length % 60 == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss.FFF",
            });
        }

        var number = $"snapshot {Words.Exact(Origin + snapshot)}";
        return start == Origin + snapshot ? number : $"{number} (time {Words.Exact(start)})";
    }

    /// <summary>The name with its preposition: "on 2024-03-01", "at 2024-03-01 08:00", "in snapshot 5".</summary>
    internal string When(int snapshot)
    {
        var preposition = Clock is null ? "in" : Step.Unit switch
        {
            StepUnit.Year or StepUnit.Month => "in",
            StepUnit.Week => "in the week of",
            StepUnit.Day => "on",
            _ => "at",
        };
        return $"{preposition} {Name(snapshot)}";
    }

    private string Format(double time) => Clock?.Format(time) ?? Words.Exact(time);
}
