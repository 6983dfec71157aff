using OrleansGraph.Metrics;

namespace OrleansGraph;

/// <summary>Consecutive snapshots of a live graph, with its rows for them.</summary>
/// <param name="Axis">The graph's snapshots.</param>
/// <param name="First">The first of the span.</param>
/// <param name="Last">The last of the span, inclusive.</param>
/// <param name="Rows">
/// Every event, reading, document, link and add or remove whose time is in the span, every interval that overlaps it,
/// and the network of readings at vertices. It may hold rows of other times too, which must be ignored. If the span is
/// empty, it may have no part at all.
/// </param>
internal sealed record ClosedSpan(LiveAxis Axis, int First, int Last, Dataset Rows)
{
    /// <summary>The metrics that the graph has had in any snapshot, if those are known.</summary>
    public IReadOnlyList<MetricUse>? Metrics { get; init; }

    /// <summary>The metric of the graph's first batch, if that was of edges or readings that name none.</summary>
    public MetricUse? FirstMetric { get; init; }
}
