using OrleansGraph.Metrics;

namespace OrleansGraph.Mining;

/// <summary>A kind of monitor as the grains see it, without its own types.</summary>
internal sealed record MonitorKind
{
    public required string Name { get; init; }

    /// <summary>The parts of a dataset that it can follow. A graph must have one of them.</summary>
    public required string[] Parts { get; init; }

    /// <summary>The type that its findings' JSON is read as.</summary>
    public required Type FindingType { get; init; }

    /// <summary>
    /// Reads options from JSON, checks them and fills in the defaults. Bad ones are an <see cref="InputException"/>.
    /// </summary>
    public required Func<string, object> ParseOptions { get; init; }

    /// <summary>Given the options, continues from a checkpoint, or starts if it is empty.</summary>
    public required Func<object, byte[], IMonitor> Resume { get; init; }

    /// <summary>
    /// Given the options, a graph's metrics and <see cref="ClosedSpan.FirstMetric"/>, throws an
    /// <see cref="InputException"/> if the options do not suit them.
    /// </summary>
    public Action<object, IReadOnlyList<MetricUse>, MetricUse?>? CheckMetrics { get; init; }

    /// <summary>Whether it can follow a part. Rows of metrics are, or may later be, about edges.</summary>
    public bool Follows(string part) =>
        Parts.Contains(part) || (part == MetricRows.Part && Parts.Contains(EdgeRows.Part));

    /// <summary>A kind whose options are those of its analysis and some of its own.</summary>
    public static MonitorKind Of<TAnalysis, TOwn, TFinding>(
        string name, string[] parts, Func<string, MonitorOptions> parse, Func<TAnalysis, TOwn, byte[], IMonitor> resume)
        where TFinding : Finding => new()
        {
            Name = name,
            Parts = parts,
            FindingType = typeof(TFinding),
            ParseOptions = parse,
            Resume = (options, checkpoint) => resume(
                (TAnalysis)((MonitorOptions)options).Analysis, (TOwn)((MonitorOptions)options).Own, checkpoint),
        };
}
