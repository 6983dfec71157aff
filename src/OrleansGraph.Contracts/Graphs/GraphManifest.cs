using OrleansGraph.Anomalies;
using OrleansGraph.Metrics;

namespace OrleansGraph.Contracts;

/// <summary>A graph at one moment. What it names never changes, so it can be analysed at any later time.</summary>
[GenerateSerializer, Immutable, Alias("graph-manifest")]
internal sealed record GraphManifest([property: Id(0)] string Name, [property: Id(1)] GraphSettings Settings)
{
    /// <summary>Rises with every change of its rows.</summary>
    [Id(2)]
    public long Version { get; init; }

    /// <summary>What its first rows were. A static graph has no schema, nor has a live one without rows.</summary>
    [Id(3)]
    public RowSchema? Schema { get; init; }

    /// <summary>Its snapshots, if it has a schema.</summary>
    [Id(4)]
    public LiveAxis? Axis { get; init; }

    /// <summary>The earliest and the latest time that its rows cover, on the axis.</summary>
    [Id(5)]
    public double First { get; init; }

    [Id(6)]
    public double Last { get; init; }

    /// <summary>The first snapshot that retention has left, once it has dropped any.</summary>
    [Id(7)]
    public int? Horizon { get; init; }

    /// <summary>The top of its tree of batches.</summary>
    [Id(8)]
    public BatchNode[] Batches { get; init; } = [];

    /// <summary>What a live graph has besides timed rows, such as the network of its readings.</summary>
    [Id(9)]
    public SegmentLink[] Attachments { get; init; } = [];

    /// <summary>The schemas of later batches that differ from the first.</summary>
    [Id(10)]
    public RowSchema[] LaterSchemas { get; init; } = [];

    /// <summary>The metrics of the batches so far, without those that release 0.1 stored.</summary>
    [Id(11)]
    public MetricUse[] Metrics { get; init; } = [];

    /// <summary>Whether a batch's value column keeps its name. It does unless release 0.1 stored the first.</summary>
    [Id(12)]
    public bool NamesValues { get; init; }

    /// <summary>The schemas of all batches so far.</summary>
    public RowSchema[] Schemas() => Schema is null ? [] : [Schema, .. LaterSchemas];

    /// <summary>The metrics of all batches so far, also of those that have expired.</summary>
    public MetricUse[] AllMetrics() => Schema?.PlainMetric() is { } first ? [.. Metrics.Union([first])] : Metrics;

    /// <summary>What its rows are, if that is known. With any row about an edge, it is an evolving graph.</summary>
    public InputKind? Kind() =>
        Array.Exists(Metrics, use => use.OnEdges) ? InputKind.Graph : TimedParts.KindOf(Schema?.Part) ?? Settings.Kind;

    /// <summary>
    /// What can be said of it without its record or its rows, which is all that reading a batch needs.
    /// </summary>
    public GraphInfo Outline() => new()
    {
        Name = Name,
        Settings = Settings,
        Kind = Kind(),
        Metrics = AllMetrics() is [_, ..] metrics ? MetricSummary.Of(metrics) : null,
        UnnamedValues = Schema?.PlainMetric() is not null && !NamesValues,
    };

    public long Bytes() => Batches.Sum(node => node.Bytes) + Attachments.Sum(link => link.Bytes);

    /// <summary>The segments of the network of its readings, if it has one.</summary>
    public SegmentLink[] Network() => Array.FindAll(Attachments, link => link.Part == VertexSeries.TopologyPart);

    public long Rows() => Batches.Sum(node => node.Rows);

    /// <summary>The snapshots that a job sees. The graph must have an axis.</summary>
    public (int First, int Last) Span()
    {
        var first = Math.Max(Axis!.SnapshotAt(First), Horizon ?? int.MinValue);
        return (first, Math.Max(first - 1, Axis.SnapshotAt(Last)));
    }
}

/// <summary>
/// A batch, or a stored page of further nodes. Times are on the graph's axis; in a static graph they are all 0.
/// </summary>
/// <param name="Level">0 for a batch, and otherwise one more than the nodes in its page.</param>
/// <param name="From">No row under it starts before this.</param>
/// <param name="To">No row under it lasts past this.</param>
/// <param name="Expiry">The lowest <paramref name="To"/> of the batches under it.</param>
/// <param name="Rows">The rows under it.</param>
/// <param name="Bytes">Their stored size.</param>
[GenerateSerializer, Immutable, Alias("batch-node")]
internal sealed record BatchNode(
    [property: Id(0)] int Level,
    [property: Id(1)] double From,
    [property: Id(2)] double To,
    [property: Id(3)] double Expiry,
    [property: Id(4)] long Rows,
    [property: Id(5)] long Bytes)
{
    [Id(6)]
    public Batch? Batch { get; init; }

    [Id(7)]
    public string? Page { get; init; }
}

/// <summary>Rows that were committed together.</summary>
/// <param name="Key">The hash of the sender's name for it.</param>
/// <param name="Content">The hash of its segments.</param>
/// <param name="Version">The version of the graph that it made.</param>
/// <param name="Report">What its reader counted.</param>
/// <param name="Segments">Where its rows are.</param>
[GenerateSerializer, Immutable, Alias("batch")]
internal sealed record Batch(
    [property: Id(0)] string Key,
    [property: Id(1)] string Content,
    [property: Id(2)] long Version,
    [property: Id(3)] ReadReport Report,
    [property: Id(4)] SegmentLink[] Segments)
{
    [Id(5)]
    public long LateRows { get; init; }

    /// <summary>If it had late rows, the end of the snapshots that were closed when it came.</summary>
    [Id(6)]
    public double? LateBefore { get; init; }
}

/// <summary>A stored segment: the part of the dataset that it belongs to, its record's name, and its size.</summary>
[GenerateSerializer, Immutable, Alias("segment-link")]
internal sealed record SegmentLink(
    [property: Id(0)] string Part, [property: Id(1)] string Name, [property: Id(2)] int Bytes);
