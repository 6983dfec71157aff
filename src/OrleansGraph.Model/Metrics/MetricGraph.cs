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

    /// <summary>The snapshots in which each edge has rows, on the same axis. Null if no row is about an edge.</summary>
    internal TemporalGraph? Links { get; init; }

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
