namespace OrleansGraph.Metrics;

/// <summary>The names of a graph's metrics, in ordinal order.</summary>
public sealed record MetricSummary
{
    /// <summary>Those at vertices.</summary>
    public required IReadOnlyList<string> Vertices { get; init; }

    /// <summary>Those on edges.</summary>
    public required IReadOnlyList<string> Edges { get; init; }

    /// <summary>Whether any has a name of its own, unlike the count or the value of plain rows.</summary>
    internal bool HasNames => Vertices.Concat(Edges).Any(name => name is not (SeriesName.Value or SeriesName.Events));

    internal static MetricSummary Of(IReadOnlyList<MetricUse> uses) => new()
    {
        Vertices = MetricUse.NamesOf(uses.Where(use => !use.OnEdges)),
        Edges = MetricUse.NamesOf(uses.Where(use => use.OnEdges)),
    };
}
