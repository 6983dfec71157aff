using System.Collections.Concurrent;
using OrleansGraph.Incidents;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The rules of each metric, as the options and the metric's name make them.</summary>
internal sealed class ScoringRules(IncidentsOptions options, Tuning tuning)
{
    private readonly ConcurrentDictionary<string, SeriesRules> known = new();

    public Tuning Tuning => tuning;

    public TailChoice Tails { get; } = TailChoice.Parse(options.Tail);

    public SeriesRules Of(string metric) => known.TryGetValue(metric, out var rules)
        ? rules
        : known.GetOrAdd(metric, new SeriesRules(MetricTraits.Of(metric, Tails), tuning, options.Season));
}
