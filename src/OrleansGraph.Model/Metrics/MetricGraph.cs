using OrleansGraph.Anomalies;

namespace OrleansGraph.Metrics;

/// <summary>
/// All that is known of a graph over time: its links, and a series for each metric at each vertex and on each edge.
/// Series are numbered in order of their names, so no number depends on the order of the input.
/// </summary>
public sealed class MetricGraph
{
    private readonly Action<int, List<Reading>> read;

    internal MetricGraph(TimeAxis axis, InputSummary summary, SeriesName[] series, Action<int, List<Reading>> read)
    {
        Axis = axis;
        Summary = summary;
        Series = series;
        this.read = read;
        Metrics = [.. series.Select(name => name.Metric).Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>The snapshots.</summary>
    public TimeAxis Axis { get; }

    /// <summary>The size of the graph and of the input behind it.</summary>
    public InputSummary Summary { get; }

    /// <summary>The names of the metrics, in ordinal order.</summary>
    public IReadOnlyList<string> Metrics { get; }

    /// <summary>Whether a–b and b–a are two edges.</summary>
    public bool Directed { get; internal init; }

    /// <summary>What was skipped or looks wrong in the input.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>What was inferred about the input.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The series, in <see cref="SeriesName.Order"/>.</summary>
    internal SeriesName[] Series { get; }

    /// <summary>The edges of the fixed network, if one was given, in <see cref="Edge.Order"/>.</summary>
    internal Edge[] Network { get; init; } = [];

    /// <summary>
    /// The snapshots in which each edge has rows, on the same axis. Null if no row is about an edge. It says where
    /// edges are present; for their values, read the series.
    /// </summary>
    internal TemporalGraph? Links { get; init; }

    /// <summary>Builds a graph from readings at plain-number times, such as ticks or Unix seconds.</summary>
    /// <param name="readings">
    /// Each is at its source vertex if its target is null, and otherwise on that edge. NaN is a missing value.
    /// </param>
    /// <param name="options">The step, the direction and the other rules of time and aggregation.</param>
    /// <param name="network">The edges of a fixed network, if there is one.</param>
    /// <exception cref="InputException">There are no readings, one is bad, or they do not fit the options.</exception>
    public static MetricGraph FromReadings(
        IEnumerable<(string Source, string? Target, double Time, string Metric, double Value)> readings,
        InputOptions? options = null,
        IEnumerable<Edge>? network = null)
    {
        ArgumentNullException.ThrowIfNull(readings);
        var rows = new MetricRows(TimeKind.Number);
        var count = 0L;
        foreach (var (source, target, time, metric, value) in readings)
        {
            InputException.ThrowUnless(double.IsFinite(time), "The time of a reading", "a number", time);
            InputException.ThrowUnless(!double.IsInfinity(value), "A reading", "a finite number or NaN", value);
            rows.Add(source, target, time, metric, value);
            count++;
        }

        var dataset = new Dataset(options ?? new(), new ReadReport(count, 0)).With(MetricRows.Part, rows);
        if (network is not null)
        {
            var edges = new EdgeRows(EdgeForm.Events, TimeKind.Position, hasValues: false);
            network.ToList().ForEach(edge => edges.Add(edge.Source, edge.Target, 0));
            dataset.With(VertexSeries.TopologyPart, edges);
        }

        return From(dataset, default);
    }

    /// <summary>The graph of any dataset of edges, readings or metrics.</summary>
    internal static MetricGraph From(Dataset dataset, CancellationToken cancellation) =>
        From(dataset, GraphRows.Of(dataset), cancellation);

    /// <summary>The same, where the parts of the dataset have been found already.</summary>
    internal static MetricGraph From(Dataset dataset, GraphRows rows, CancellationToken cancellation)
    {
        dataset.Options.Validate();
        return new MetricCutter(dataset, rows, rows.Date(dataset.Options), cancellation).Cut();
    }

    /// <summary>A span of a live graph, numbered from 0, with the series that have a number in it.</summary>
    /// <param name="span">The span. It may have no rows.</param>
    /// <param name="links">All its edges. They come from the caller, as those of a log depend on earlier spans.</param>
    /// <param name="cancellation">Stops the work.</param>
    internal static MetricGraph From(ClosedSpan span, TemporalGraph? links, CancellationToken cancellation) =>
        new MetricCutter(span.Rows, GraphRows.Of(span.Rows), Timeline.Of(span), cancellation).Cut(links);

    /// <summary>
    /// Replaces a list's content with the readings of a series, by ascending snapshot. A snapshot without a row or a
    /// number has none. It costs by the series' rows, and several threads may call it at once.
    /// </summary>
    internal void Read(int series, List<Reading> readings)
    {
        readings.Clear();
        read(series, readings);
    }
}
