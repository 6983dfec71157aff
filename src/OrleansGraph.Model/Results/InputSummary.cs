namespace OrleansGraph;

/// <summary>The size and span of an input.</summary>
public sealed record InputSummary
{
    /// <summary>The data rows that were read.</summary>
    public required long Rows { get; init; }

    /// <summary>The rows among them that were left out. The warnings say why.</summary>
    public required long SkippedRows { get; init; }

    /// <summary>The number of distinct vertices.</summary>
    public required int Vertices { get; init; }

    /// <summary>The number of distinct edges over all snapshots.</summary>
    public required long Edges { get; init; }

    /// <summary>The number of snapshots, empty ones included.</summary>
    public required int Snapshots { get; init; }

    /// <summary>The length of a snapshot, or null if the input has no time.</summary>
    public Step? Step { get; init; }

    /// <summary>When the first snapshot starts: ISO 8601 if the input has dates, otherwise a number.</summary>
    public string? Start { get; init; }

    /// <summary>When the last snapshot ends, exclusive.</summary>
    public string? End { get; init; }

    internal static InputSummary Of(TimeAxis axis, long rows, long skippedRows, int vertices, long edges) => new()
    {
        Rows = rows,
        SkippedRows = skippedRows,
        Vertices = vertices,
        Edges = edges,
        Snapshots = axis.Count,
        Step = axis.Step,
        Start = axis.StartOf(0),
        End = axis.EndOf(axis.Count - 1),
    };
}
