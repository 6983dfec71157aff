using OrleansGraph.Anomalies;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>The readings of one span. A vertex is named as an edge with an empty target.</summary>
/// <param name="Series">Each member's reading in each snapshot of the span.</param>
/// <param name="AtVertices">Whether the members are vertices.</param>
/// <param name="AreCounts">Whether the readings count rows, so that none is missing.</param>
internal sealed record SpanReadings(Dictionary<Edge, float[]> Series, bool AtVertices, bool AreCounts)
{
    public static Edge NameOf(string vertex) => new(vertex, "");

    /// <summary>Null if the span has no readings of the chosen metric.</summary>
    /// <param name="span">The span.</param>
    /// <param name="rows">Its rows.</param>
    /// <param name="links">Its edges, cut into snapshots.</param>
    /// <param name="choice">The metric.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static SpanReadings? Of(
        ClosedSpan span, GraphRows rows, TemporalGraph links, MetricChoice choice, CancellationToken cancellation) =>
        choice.Metric is not null ? OfMetric(MetricGraph.From(span, links, cancellation), choice)
        : choice.OnEdges ? OfEdges(links)
        : OfVertices(span, rows.AsReadings(), cancellation);

    private static SpanReadings? OfMetric(MetricGraph graph, MetricChoice choice)
    {
        var chosen = graph.Series.Index().Where(series => choice.Includes(series.Item)).ToList();
        if (chosen.Count == 0)
        {
            return null;
        }

        Readings.RefuseSize(chosen.Count, graph.Axis.Count);
        var members = new Dictionary<Edge, float[]>(chosen.Count);
        foreach (var (series, name) in chosen)
        {
            var member = name.Target is null ? NameOf(name.Source) : new Edge(name.Source, name.Target);
            MetricReadings.Copy(graph, series, choice, members[member] = new float[graph.Axis.Count]);
        }

        return new(members, !choice.OnEdges, choice.IsCount);
    }

    private static SpanReadings? OfVertices(ClosedSpan span, VertexSeries? rows, CancellationToken cancellation)
    {
        if (rows is null)
        {
            return null;
        }

        var timeline = Timeline.Of(span);
        var aggregate = span.Rows.Options.Aggregate;
        var pieces = rows.Pieces.ToLookup(piece => piece.Vertex);
        Readings.RefuseSize(Math.Max(1, pieces.Count), timeline.Axis.Count);
        var atVertices = pieces.ToDictionary(
            own => NameOf(own.Key),
            own => VertexReadings.Combine(own, rows.HasValues, timeline, aggregate, cancellation));
        return new(atVertices, AtVertices: true, !rows.HasValues);
    }

    private static SpanReadings? OfEdges(TemporalGraph graph)
    {
        if (graph.EdgeCount == 0)
        {
            return null;
        }

        var readings = Readings.FromGraph(graph);
        var onEdges = new Dictionary<Edge, float[]>(graph.EdgeCount);
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            readings.CopySeries(edge, onEdges[graph.NameOf(edge)] = new float[graph.Axis.Count]);
        }

        return new(onEdges, AtVertices: false, readings.AreCounts);
    }
}
