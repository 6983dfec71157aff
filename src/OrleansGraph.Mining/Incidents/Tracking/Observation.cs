using MemoryPack;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>What a signal is about.</summary>
internal enum SignalKind : byte
{
    /// <summary>The readings of a series.</summary>
    Reading,

    /// <summary>
    /// The same, once the series has kept a new level for long. New faults in it are signals of their own.
    /// </summary>
    Shift,

    /// <summary>Links that went together.</summary>
    LinksLost,

    /// <summary>Links that came together.</summary>
    LinksGained,

    /// <summary>A vertex that has ceased to send rows.</summary>
    Silence,

    /// <summary>A feed that lacks many of its rows.</summary>
    Gap,
}

/// <summary>
/// Tells a signal from all others. One of links is named after its centre, and a gap has its family for a metric.
/// </summary>
[MemoryPackable]
internal readonly partial record struct SignalKey(SignalKind Kind, [property: MemoryPackAllowSerialize] SeriesName Name)
{
    public static Comparer<SignalKey> Order { get; } = Comparer<SignalKey>.Create(static (a, b) =>
        SeriesName.Order.Compare(a.Name, b.Name) is var order and not 0 ? order : a.Kind - b.Kind);
}

/// <summary>What one snapshot shows of one signal. Readings and links both reach the incidents in this form.</summary>
internal readonly record struct Observation(SignalKey Key, Mark Mark)
{
    /// <summary>The metric that counts the links of a vertex or a region.</summary>
    public const string Links = "links";

    /// <summary>The metric that counts the rows of a vertex.</summary>
    public const string Rows = "rows";

    /// <summary>How far its size is believed. A lone run of a restless metric may be huge, and mean little.</summary>
    public double Credit { get; init; } = 1;

    /// <summary>What it adds to its incident's rank. A fault that the series often has adds less.</summary>
    public double Weight { get; init; }

    /// <summary>For links, where they changed.</summary>
    public LinkExtent? Extent { get; init; }

    /// <summary>For links, how many times over they make an incident. They have a yardstick of their own.</summary>
    public double Ratio { get; init; }
}
