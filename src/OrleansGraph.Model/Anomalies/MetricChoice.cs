using OrleansGraph.Metrics;

namespace OrleansGraph.Anomalies;

/// <summary>The one metric that the search for anomalous regions looks at, among those of a graph.</summary>
/// <param name="Metric">Its name, or null for the rows' own value or count.</param>
/// <param name="OnEdges">Whether it is read on edges. Otherwise it is read at vertices.</param>
internal sealed record MetricChoice(string? Metric, bool OnEdges)
{
    /// <summary>Before a name that is both at vertices and on edges, this picks the edges.</summary>
    private const string EdgePrefix = "edges:";

    /// <summary>Whether it counts rows, so that a snapshot without any has the reading 0.</summary>
    public bool IsCount => Metric == SeriesName.Events;

    /// <summary>What the user should know of the metrics that it leaves out.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <param name="uses">The metrics of the graph.</param>
    /// <param name="metric">The user's choice, if there is one.</param>
    /// <exception cref="InputException">There is no such metric, or several and no choice.</exception>
    public static MetricChoice Of(IReadOnlyList<MetricUse> uses, string? metric) =>
        metric is null ? Default(uses) : Named(uses, metric);

    /// <summary>Whether a series is of this metric, which must have a name.</summary>
    public bool Includes(SeriesName series) => series.Metric == Metric && (series.Target is not null) == OnEdges;

    /// <summary>A value column outranks the others. Edges without one are counted, unless they have several.</summary>
    private static MetricChoice Default(IReadOnlyList<MetricUse> uses)
    {
        var values = uses.Where(use => use.Role == MetricRole.Value).ToList();
        var columns = uses.Where(use => use.Role == MetricRole.Column).ToList();
        if (columns is [] && values is [var value])
        {
            return Unnamed(value, uses);
        }

        var events = MetricUse.OfPlainRows(hasValues: false, onEdges: true);
        if (columns is [] or [{ OnEdges: true }] && values.TrueForAll(events.Equals))
        {
            return Unnamed(events, uses);
        }

        return uses.DistinctBy(use => (use.Name, use.OnEdges)).ToList() is [var only]
            ? new(only.Name, only.OnEdges)
            : throw new InputException($"The graph has several metrics: {Describe(uses)}. Pick one with --metric.");
    }

    private static MetricChoice Unnamed(MetricUse used, IReadOnlyList<MetricUse> uses)
    {
        var others = MetricUse.NamesOf(uses.Where(use => use.Name != used.Name));
        var what = used.Name == SeriesName.Events ? "Counted the rows" : $"Analysed {Words.Quote(used.Name)}";
        return new(null, used.OnEdges)
        {
            Warnings = others is [] ? [] : [$"{what}, not {MetricNames.List(others)}. Pick a metric with --metric."],
        };
    }

    private static MetricChoice Named(IReadOnlyList<MetricUse> uses, string metric)
    {
        var places = uses.Where(use => use.Name == metric).Select(use => use.OnEdges).Distinct().ToList();
        if (places.Count == 2)
        {
            var advice = $"For that on edges, use --metric {Words.Quote(EdgePrefix + metric)}.";
            return new(metric, OnEdges: false) { Warnings = [$"Analysed {Words.Quote(metric)} at vertices. {advice}"] };
        }

        if (places is [var onEdges])
        {
            return new(metric, onEdges);
        }

        if (uses.FirstOrDefault(use => use.OnEdges && EdgePrefix + use.Name == metric) is { } prefixed)
        {
            return new(prefixed.Name, OnEdges: true);
        }

        var edgeUses = uses.Where(use => use.OnEdges).ToList();
        return metric == SeriesName.Events && edgeUses.Count > 0 && edgeUses.TrueForAll(IsColumn)
            ? new(null, OnEdges: true)
            : throw new InputException(
                $"The graph has no metric {Words.Quote(metric)}. It has {Describe(uses)}. Pick one with --metric.");

        static bool IsColumn(MetricUse use) => use.Role == MetricRole.Column;
    }

    private static string Describe(IReadOnlyList<MetricUse> uses)
    {
        var places = uses.GroupBy(use => use.OnEdges).OrderBy(place => place.Key).Select(place =>
            $"{MetricNames.List(MetricUse.NamesOf(place))} {(place.Key ? "on edges" : "at vertices")}");
        return string.Join(", and ", places.DefaultIfEmpty("none with a number"));
    }
}
