namespace OrleansGraph.Metrics;

/// <summary>The names of a graph's metrics, in ordinal order.</summary>
public sealed record MetricSummary
{
    /// <summary>Those at vertices.</summary>
    public required IReadOnlyList<string> Vertices { get; init; }

    /// <summary>Those on edges.</summary>
    public required IReadOnlyList<string> Edges { get; init; }

    internal static MetricSummary Of(IReadOnlyList<MetricUse> uses) => new()
    {
        Vertices = MetricUse.NamesOf(uses.Where(use => !use.OnEdges)),
        Edges = MetricUse.NamesOf(uses.Where(use => use.OnEdges)),
    };

    /// <summary>The lists to show. There are none if the graph has only the count or the value of plain rows.</summary>
    internal IEnumerable<(string Label, string Names)> NamedLists()
    {
        var hasNames = Vertices.Concat(Edges).Any(name => name is not (SeriesName.Value or SeriesName.Events));
        return new[] { (Label: "Vertex metrics", Names: Vertices), (Label: "Edge metrics", Names: Edges) }
            .Where(list => hasNames && list.Names.Count > 0)
            .Select(list => (list.Label, Words.Printable(string.Join(", ", list.Names))));
    }
}
