using OrleansGraph.Metrics;

namespace OrleansGraph;

/// <summary>How an input was understood.</summary>
internal sealed record InspectionResult() : AnalysisResult<InputOptions>(Name)
{
    public const string Name = "inspect";

    /// <summary>What the input was read as.</summary>
    public required InputKind Kind { get; init; }

    /// <summary>What was inferred: format, columns, kind of time and step.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>The edges of a graph, or the documents, in each snapshot. For other kinds it is empty.</summary>
    public required IReadOnlyList<SnapshotActivity> Activity { get; init; }

    /// <summary>The metrics of edges and readings. Plain rows have <c>events</c> or <c>value</c>.</summary>
    public MetricSummary Metrics { get; init; } = MetricSummary.Of([]);

    public static IReadOnlyList<SnapshotActivity> ActivityOf(TimeAxis axis, IEnumerable<int> counts) =>
        [.. counts.Select((count, snapshot) => new SnapshotActivity(snapshot, axis.StartOf(snapshot), count))];
}

/// <summary>How much there is in a snapshot.</summary>
internal sealed record SnapshotActivity(int Snapshot, string Start, int Count);
