namespace OrleansGraph;

/// <summary>How an input was understood.</summary>
internal sealed record InspectionResult() : AnalysisResult<InputOptions>("inspect")
{
    /// <summary>What was inferred: delimiter, columns, kind of time and step.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    public required IReadOnlyList<SnapshotActivity> Activity { get; init; }

    public static InspectionResult Of(TemporalGraph graph, InputOptions options) => new()
    {
        Input = graph.Summary,
        Options = options,
        Warnings = graph.Warnings,
        Notes = graph.Notes,
        Activity =
        [
            .. graph.CountEdgesBySnapshot()
                .Select((edges, snapshot) => new SnapshotActivity(snapshot, graph.Axis.StartOf(snapshot), edges)),
        ],
    };
}

/// <summary>How many edges are present in a snapshot.</summary>
internal sealed record SnapshotActivity(int Snapshot, string Start, int Edges);
