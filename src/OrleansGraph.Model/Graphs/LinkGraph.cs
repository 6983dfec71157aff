using OrleansGraph.Anomalies;
using OrleansGraph.Patterns;

namespace OrleansGraph;

/// <summary>Who is linked to whom, and when, in any kind of dataset that has links.</summary>
internal static class LinkGraph
{
    /// <summary>
    /// The network of readings is present throughout, and a labelled edge at its time. Null if there are no links.
    /// </summary>
    public static TemporalGraph? Of(Dataset dataset, CancellationToken cancellation)
    {
        EdgeRows rows;
        switch (TimedParts.Find(dataset)?.Rows)
        {
            case EdgeRows edges:
                rows = edges;
                break;
            case VertexSeries series when dataset.Find<EdgeRows>(VertexSeries.TopologyPart) is { } network:
                var (first, last) = (series.Spans().Min(span => span.Time), series.Spans().Max(span => span.Time));
                rows = new(EdgeForm.Intervals, series.TimeKind, hasValues: false) { Positions = series.Positions };
                foreach (var edge in network.All())
                {
                    rows.Add(network.Names[edge.Source], network.Names[edge.Target], first, last);
                    rows.Add(network.Names[edge.Source], network.Names[edge.Target], last, last);
                }

                break;
            case LabelledRows labelled:
                rows = new(EdgeForm.Events, labelled.TimeKind, hasValues: false) { Positions = labelled.Positions };
                labelled.Links.ForEach(row =>
                    rows.Add(labelled.Texts[row.Link.Source], labelled.Texts[row.Link.Target], row.Time));
                break;
            default:
                return null;
        }

        return TemporalGraph.From(new Dataset(dataset.Options, dataset.Report).With(EdgeRows.Part, rows), cancellation);
    }
}
