using OrleansGraph.Metrics;

namespace OrleansGraph.Mining;

/// <summary>The metrics of a live graph, span by span.</summary>
internal static class SpanMetrics
{
    /// <summary>
    /// The span as a graph with its snapshots numbered from 0. Its links are null unless an edge is present in it.
    /// </summary>
    /// <param name="span">The span that follows the cutter's last.</param>
    /// <param name="cutter">Remembers the edges of a log that are up. It is a part of the monitor's state.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static MetricGraph Cut(ClosedSpan span, SpanCutter cutter, CancellationToken cancellation)
    {
        var links = cutter.Cut(span, cancellation);
        return MetricGraph.From(span, links.EdgeCount > 0 ? links : null, cancellation);
    }
}
