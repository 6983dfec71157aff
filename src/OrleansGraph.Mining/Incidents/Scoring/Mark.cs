using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>A reading beside what was expected of it.</summary>
internal readonly record struct Point(int Snapshot, float Value, float Usual, float Low, float High)
{
    public bool IsHigh => Value > Usual;

    public bool IsInBand => Value >= Low && Value <= High;

    /// <summary>The same, with a usual level that is next to nothing beside the band given as 0.</summary>
    public Point Tidied() => Low <= 0 && Math.Abs(Usual) < 0.02 * (High - Low) ? this with { Usual = 0 } : this;
}

/// <summary>What a mark says about its reading.</summary>
internal enum MarkKind : byte
{
    /// <summary>It is evidence of trouble.</summary>
    Unusual,

    /// <summary>It is ordinary, and follows some trouble. It is there to be plotted.</summary>
    Calm,

    /// <summary>The series has kept a new level for long, and this reading is still away from the old one.</summary>
    Lingering,

    /// <summary>The series has kept a new level for long, and this reading is at the old one.</summary>
    Returning,

    /// <summary>The new level has lasted so long that it now counts as usual.</summary>
    Accepted,

    /// <summary>It is a count of a series that is too new to be judged by itself.</summary>
    Newcomer,
}

/// <summary>A reading that is worth passing on. All that leaves the scoring of a series is its few marks.</summary>
/// <param name="Series">The number of the series.</param>
/// <param name="Kind">What it says.</param>
/// <param name="Point">The reading.</param>
[MemoryPackable]
internal readonly partial record struct Mark(int Series, MarkKind Kind, Point Point)
{
    /// <summary>The evidence of this reading alone.</summary>
    public float Excess { get; init; }

    /// <summary>The evidence of the run of unusual readings that it continues, itself included.</summary>
    public float RunScore { get; init; }

    /// <summary>The snapshot in which that run began.</summary>
    public int RunFirst { get; init; }

    /// <summary>How many other faults of the series are like that run.</summary>
    public byte Repeats { get; init; }

    /// <summary>The readings just before it, once a run is strong enough to be shown.</summary>
    public Point[]? Lead { get; init; }
}
