using System.Text;
using OrleansGraph.Anomalies;
using OrleansGraph.Metrics;
using OrleansGraph.Patterns;
using OrleansGraph.Stories;

namespace OrleansGraph.Client;

/// <summary>
/// Rows of one kind, to be stored together. A bad row is an <see cref="InputException"/> that names it.
/// </summary>
public sealed class RowBatch
{
    private const int LongestName = 1024;

    private RowBatch(string part, IRows rows, int count)
    {
        Segments = [.. rows.Encode().Select(bytes => new Segment(part, bytes))];
        Count = count;
    }

    /// <summary>The number of rows.</summary>
    public int Count { get; }

    internal Segment[] Segments { get; }

    /// <summary>Sightings of edges.</summary>
    public static RowBatch OfEvents(IEnumerable<(string Source, string Target, RowTime Time)> events) => Build(
        events,
        row => row.Time,
        kind => (EdgeRows.Part, new EdgeRows(EdgeForm.Events, kind, hasValues: false)),
        (rows, row) => rows.Add(Name(row.Source), Name(row.Target), row.Time.Value));

    /// <summary>Values on edges. NaN is a missing one.</summary>
    public static RowBatch OfValues(IEnumerable<(string Source, string Target, RowTime Time, double Value)> values) =>
        Build(
        values,
        row => row.Time,
        kind => (EdgeRows.Part, new EdgeRows(EdgeForm.Events, kind, hasValues: true)),
        (rows, row) => rows.Add(Name(row.Source), Name(row.Target), row.Time.Value, value: Finite(row.Value)));

    /// <summary>
    /// Readings at vertices, for a graph that has been given its <see cref="OfNetwork">network</see>.
    /// </summary>
    public static RowBatch OfReadings(IEnumerable<(string Vertex, RowTime Time, double Value)> readings) => Build(
        readings,
        row => row.Time,
        kind => (VertexSeries.Part, new VertexSeries(kind, hasValues: true)),
        (rows, row) => rows.Pieces.Add(new SeriesPiece(Name(row.Vertex), [row.Time.Value], [Finite(row.Value)])));

    /// <summary>
    /// Readings of named metrics. Each is at its source vertex if its target is null, and otherwise on that edge. NaN
    /// is a missing value. The graph needs no network first.
    /// </summary>
    public static RowBatch OfMetrics(
        IEnumerable<(string Source, string? Target, RowTime Time, string Metric, double Value)> readings) => Build(
        readings,
        row => row.Time,
        kind => (MetricRows.Part, new MetricRows(kind)),
        (rows, row) =>
        {
            var target = row.Target is null ? null : Name(row.Target);
            rows.Add(Name(row.Source), target, row.Time.Value, Name(row.Metric), row.Value);
        });

    /// <summary>The fixed network of a graph of readings. It replaces the one before.</summary>
    public static RowBatch OfNetwork(IEnumerable<Edge> edges) => Build(
        edges,
        _ => 0,
        _ => (
            VertexSeries.TopologyPart,
            new EdgeRows(EdgeForm.Events, TimeKind.Position, hasValues: false) { Positions = 1 }),
        (rows, edge) => rows.Add(Name(edge.Source), Name(edge.Target), 0));

    /// <summary>Dated texts or sets of tags.</summary>
    public static RowBatch OfDocuments(IEnumerable<(RowTime Time, Document Document)> documents) => Build(
        documents,
        row => row.Time,
        kind => (DocumentRows.Part, new DocumentRows(kind)),
        (rows, row) => rows.Add(row.Time.Value, row.Document ?? throw new InputException("it has no document.")));

    /// <summary>An increment of a labelled graph.</summary>
    public static RowBatch OfLabelled(IEnumerable<LabelledEdge> edges) => Build(
        edges,
        edge => edge.Time,
        kind => (LabelledRows.Part, new LabelledRows(kind)),
        (rows, edge) =>
        {
            var (source, target) = (Text(edge.Source), Text(edge.Target));
            rows.Vertices.Add(new VertexRow(1, source, Text(edge.SourceLabel), double.NaN));
            rows.Vertices.Add(new VertexRow(1, target, Text(edge.TargetLabel), double.NaN));
            rows.Links.Add(new LinkRow(1, new Link(source, target, Text(edge.Label), edge.Directed), edge.Time.Value));

            int Text(string text) => rows.Texts.Intern(Name(text));
        });

    private static RowBatch Build<TRow, TRows>(
        IEnumerable<TRow> source,
        Func<TRow, RowTime> timeOf,
        Func<TimeKind, (string, TRows)> create,
        Action<TRows, TRow> add)
        where TRows : IRows
    {
        ArgumentNullException.ThrowIfNull(source);
        var all = source.ToList();
        var isDate = all.Count > 0
            ? timeOf(all[0]).IsDate
            : throw new InputException("A batch needs at least one row.");
        var (part, rows) = create(isDate ? TimeKind.Date : TimeKind.Number);
        foreach (var (index, row) in all.Index())
        {
            try
            {
                var time = timeOf(row);
                add(rows, time.IsDate == isDate && double.IsFinite(time.Value)
                    ? row
                    : throw new InputException("its time is not a number, or not of the first row's kind."));
            }
            catch (InputException bad)
            {
                throw new InputException($"Row {Words.Number(index + 1)} of the batch: {bad.Message}", bad);
            }
        }

        return new RowBatch(part, rows, all.Count);
    }

    /// <summary>An unpaired surrogate would not survive UTF-8, and two names could then become one.</summary>
    private static string Name(string? name) =>
        !string.IsNullOrEmpty(name) && Encoding.UTF8.GetBytes(name) is { Length: <= LongestName } bytes
        && Encoding.UTF8.GetString(bytes) == name
            ? name
            : throw new InputException($"a name must be valid Unicode of 1 to {LongestName} bytes.");

    private static double Finite(double value) =>
        double.IsInfinity(value) ? throw new InputException("its value is infinite.") : value;
}

/// <summary>An edge of a labelled graph, with the labels of its ends.</summary>
/// <param name="Source">The id of its first vertex.</param>
/// <param name="SourceLabel">That vertex's label.</param>
/// <param name="Label">Its own label.</param>
/// <param name="Target">The id of its second vertex.</param>
/// <param name="TargetLabel">That vertex's label.</param>
/// <param name="Time">When it arrived.</param>
/// <param name="Directed">Whether it leads from the source to the target only.</param>
public sealed record LabelledEdge(
    string Source, string SourceLabel, string Label, string Target, string TargetLabel, RowTime Time, bool Directed =
        true);
