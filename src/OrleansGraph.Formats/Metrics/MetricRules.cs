using OrleansGraph.Metrics;

namespace OrleansGraph.Formats;

/// <summary>What the caller of <see cref="MetricsReader"/> knows of the input, and wants of it.</summary>
internal sealed record MetricRules
{
    /// <summary>The names in the network, which help to tell a header from data.</summary>
    public IReadOnlySet<string> Known { get; init; } = new HashSet<string>();

    /// <summary>The graph's metrics so far. A column of such a name is one, whatever its cells look like.</summary>
    public IReadOnlySet<string> Metrics { get; init; } = new HashSet<string>();

    /// <summary>What a table is taken for if its columns could be either edges or readings at vertices.</summary>
    public InputKind? Expected { get; init; }

    /// <summary>Whether rows with an unnamed value are held as metrics too, which takes far less memory.</summary>
    public bool Packs { get; init; }

    /// <summary>The shapes of table whose value column is the unnamed value, whatever its header says.</summary>
    public IReadOnlyList<TableShape> UnnamedValues { get; init; } = [];

    /// <summary>
    /// Whether a cell that is no number is only noted, unless it is in the value column or that of
    /// <see cref="Needed"/>. Otherwise it makes a bad row.
    /// </summary>
    public bool IsLenient { get; init; }

    /// <summary>The one metric that will be analysed, if that is known.</summary>
    public string? Needed { get; init; }

    /// <summary>For a batch of a stored graph. One that release 0.1 began takes all that it took then.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="network">The names in its network.</param>
    public static MetricRules For(GraphInfo graph, IReadOnlySet<string> network)
    {
        var onEdges = graph.Metrics?.Edges ?? [];
        var atVertices = graph.Metrics?.Vertices ?? [];
        TableShape[] valued =
        [
            .. onEdges.Contains(SeriesName.Value) ? [TableShape.Edges] : Array.Empty<TableShape>(),
            .. atVertices.Contains(SeriesName.Value) ? [TableShape.Vertices] : Array.Empty<TableShape>(),
        ];
        return new()
        {
            Known = network,
            Metrics = onEdges.Concat(atVertices).Where(MetricHeaders.Measures).ToHashSet(),
            Expected = onEdges.Any(IsPlain) ? InputKind.Graph
                : graph.Settings.Kind ?? (network.Count > 0 ? InputKind.Readings : null),
            UnnamedValues = graph.UnnamedValues ? valued : [],
            IsLenient = graph.UnnamedValues,
        };

        static bool IsPlain(string metric) => metric is SeriesName.Value or SeriesName.Events;
    }
}
