using OrleansGraph.Anomalies;
using OrleansGraph.Metrics;
using OrleansGraph.Patterns;
using OrleansGraph.Stories;
using OrleansGraph.Walks;

namespace OrleansGraph;

/// <summary>Says how a dataset is understood, by cutting it exactly as the analyses of its kind do.</summary>
internal static class Inspection
{
    /// <summary>The account, and the graph if the dataset is an edge list.</summary>
    public static (InspectionResult Result, TemporalGraph? Graph) Of(Dataset dataset, CancellationToken cancellation)
    {
        var kind = dataset.Parts.Select(TimedParts.KindOf).FirstOrDefault(kind => kind is not null) ?? InputKind.Model;
        var rows = GraphRows.Of(dataset);
        kind = rows.HasEdges ? InputKind.Graph : kind;
        switch (kind)
        {
            case InputKind.Graph or InputKind.Readings when NeedsMetricGraph(dataset, rows):
                var whole = MetricGraph.From(dataset, rows, cancellation);
                var links = InspectionResult.ActivityOf(whole.Axis, whole.Links?.CountEdgesBySnapshot() ?? []);
                return (Result(whole.Summary, whole.Warnings, whole.Notes, links), whole.Links);
            case InputKind.Readings:
                var readings = VertexReadings.Cut(dataset, rows.AsReadings()!, cancellation);
                return (Result(readings.Summary, readings.Warnings, readings.Notes, []), null);
            case InputKind.Documents:
                var corpus = Corpus.From(dataset);
                var summary = InputSummary.Of(corpus.Axis, corpus.Rows, corpus.Rows - corpus.Count, 0, 0);
                var documents = InspectionResult.ActivityOf(
                    corpus.Axis, Enumerable.Range(0, corpus.Axis.Count).Select(snapshot => corpus.In(snapshot).Count));
                return (Result(summary, corpus.Warnings, corpus.Notes, documents), null);
            case InputKind.Labelled:
                var labelled = LabelledGraph.From(dataset);
                return (Result(labelled.Summary, labelled.Warnings, labelled.Notes, []), null);
            case InputKind.Model:
                var model = DynamicGraph.From(dataset, cancellation);
                return (Result(model.Summary, model.Warnings, model.Notes, []), null);
            default:
                var graph = TemporalGraph.From(dataset, rows.AsEdges(), cancellation);
                var edges = InspectionResult.ActivityOf(graph.Axis, graph.CountEdgesBySnapshot());
                return (Result(graph.Summary, graph.Warnings, graph.Notes, edges), graph);
        }

        InspectionResult Result(
            InputSummary input,
            IReadOnlyList<string> warnings,
            IReadOnlyList<string> notes,
            IReadOnlyList<SnapshotActivity> activity) => new()
            {
                Kind = kind,
                Input = input,
                Options = dataset.Options,
                Warnings = warnings,
                Notes = notes,
                Activity = activity,
                Metrics = MetricSummary.Of(rows.Uses()),
            };
    }

    /// <summary>False for edges alone, and for one kind of reading at the vertices of a given network.</summary>
    private static bool NeedsMetricGraph(Dataset dataset, GraphRows rows)
    {
        var hasNetwork = dataset.Parts.Contains(VertexSeries.TopologyPart);
        return rows.HasEdges
            ? hasNetwork || rows.MeasuredVertices().Any()
            : !hasNetwork || rows.Uses() is not [{ Role: MetricRole.Value }];
    }
}
