using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>The readings of one span. A vertex is named as an edge with an empty target.</summary>
/// <param name="Series">Each member's reading in each snapshot of the span.</param>
/// <param name="AtVertices">Whether the members are vertices.</param>
/// <param name="AreCounts">Whether the readings count rows, so that none is missing.</param>
internal sealed record SpanReadings(Dictionary<Edge, float[]> Series, bool AtVertices, bool AreCounts)
{
    public static Edge NameOf(string vertex) => new(vertex, "");

    /// <summary>Null if the span has no readings.</summary>
    public static SpanReadings? Of(ClosedSpan span, SpanCutter cutter, CancellationToken cancellation)
    {
        if (span.Rows.Find<VertexSeries>(VertexSeries.Part) is { } rows)
        {
            var (timeline, aggregate) = (Timeline.Of(span), span.Rows.Options.Aggregate);
            var pieces = rows.Pieces.ToLookup(piece => piece.Vertex);
            Readings.RefuseSize(Math.Max(1, pieces.Count), timeline.Axis.Count);
            var atVertices = pieces.ToDictionary(
                own => NameOf(own.Key),
                own => VertexReadings.Combine(own, rows.HasValues, timeline, aggregate, cancellation));
            return new(atVertices, AtVertices: true, !rows.HasValues);
        }

        if (cutter.Cut(span, cancellation) is not { EdgeCount: > 0 } graph)
        {
            return null;
        }

        var (readings, onEdges) = (Readings.FromGraph(graph), new Dictionary<Edge, float[]>(graph.EdgeCount));
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            readings.CopySeries(edge, onEdges[graph.NameOf(edge)] = new float[graph.Axis.Count]);
        }

        return new(onEdges, AtVertices: false, readings.AreCounts);
    }
}
