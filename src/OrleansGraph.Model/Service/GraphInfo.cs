using OrleansGraph.Metrics;

namespace OrleansGraph;

/// <summary>A stored graph as it is now.</summary>
public sealed record GraphInfo
{
    /// <summary>Its name within its tenant.</summary>
    public required string Name { get; init; }

    /// <summary>The settings that it was created with.</summary>
    public required GraphSettings Settings { get; init; }

    /// <summary>What its rows are, once that is known.</summary>
    public InputKind? Kind { get; init; }

    /// <summary>
    /// The metrics that its rows have had. Those of a static graph are known only once it is counted.
    /// </summary>
    public MetricSummary? Metrics { get; init; }

    /// <summary>
    /// Whether it got its first rows from release 0.1. A batch's value column then continues the metric <c>value</c>,
    /// whatever its header says.
    /// </summary>
    public bool UnnamedValues { get; init; }

    /// <summary>The rows that it holds.</summary>
    public long Rows { get; init; }

    /// <summary>The rows that ever came after their snapshot had closed.</summary>
    public long LateRows { get; init; }

    /// <summary>Its distinct vertices. Null unless they were asked for and the graph fits a silo's memory.</summary>
    public int? Vertices { get; init; }

    /// <summary>Its distinct edges, counted when <see cref="Vertices"/> are.</summary>
    public long? Edges { get; init; }

    /// <summary>The snapshots from its first row to its last.</summary>
    public int Snapshots { get; init; }

    /// <summary>The number of the first snapshot that is still open.</summary>
    public int ClosedSnapshots { get; init; }

    /// <summary>When the first snapshot starts.</summary>
    public string? Start { get; init; }

    /// <summary>When the last snapshot ends, exclusive.</summary>
    public string? End { get; init; }

    /// <summary>The snapshots that end by this time are closed.</summary>
    public string? Watermark { get; init; }

    /// <summary>What its rows and results count towards the tenant's storage.</summary>
    public long Bytes { get; init; }
}
