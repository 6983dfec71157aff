using OrleansGraph.Anomalies;
using OrleansGraph.Metrics;
using OrleansGraph.Patterns;
using OrleansGraph.Stories;

namespace OrleansGraph;

/// <summary>
/// The parts of a dataset whose rows have times. A batch has one of them, and so has a live graph, except that edge
/// events, readings and metrics go together. Any other part, such as the network of readings, is an attachment: it is
/// sent whole, and replaces the one before.
/// </summary>
internal static class TimedParts
{
    private static readonly (string Part, InputKind Kind, Func<Dataset, ITimedRows?> Find)[] All =
    [
        (EdgeRows.Part, InputKind.Graph, dataset => dataset.Find<EdgeRows>(EdgeRows.Part)),
        (VertexSeries.Part, InputKind.Readings, dataset => dataset.Find<VertexSeries>(VertexSeries.Part)),
        (MetricRows.Part, InputKind.Readings, dataset => dataset.Find<MetricRows>(MetricRows.Part)),
        (DocumentRows.Part, InputKind.Documents, dataset => dataset.Find<DocumentRows>(DocumentRows.Part)),
        (LabelledRows.Part, InputKind.Labelled, dataset => dataset.Find<LabelledRows>(LabelledRows.Part)),
    ];

    /// <summary>The kind of data in a part, or null for an attachment. Metrics count as readings.</summary>
    public static InputKind? KindOf(string? part) =>
        Array.FindIndex(All, known => known.Part == part) is >= 0 and var index ? All[index].Kind : null;

    public static string PartOf(InputKind kind) => All.First(known => known.Kind == kind).Part;

    /// <summary>
    /// The timed rows of a dataset with the name of their part, or null if it has none. Several parts are joined as
    /// metrics.
    /// </summary>
    public static (string Part, ITimedRows Rows)? Find(Dataset dataset)
    {
        if (dataset.Parts.Count(GraphRows.Parts.Contains) > 1)
        {
            return (MetricRows.Part, GraphRows.Of(dataset).AsMetrics());
        }

        foreach (var (part, _, find) in All)
        {
            if (find(dataset) is { } rows)
            {
                return (part, rows);
            }
        }

        return null;
    }

    public static ITimedRows Decode(IEnumerable<Segment> segments) =>
        Find(new Dataset(new(), new(0, 0), segments))!.Value.Rows;
}
