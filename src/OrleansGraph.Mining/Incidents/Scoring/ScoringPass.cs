using System.Runtime.InteropServices;
using MemoryPack;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>All that the scoring of some series passes on.</summary>
[MemoryPackable]
internal sealed partial class ScoredSeries
{
    /// <summary>By series, and for each by snapshot.</summary>
    public List<Mark> Marks { get; init; } = [];

    /// <summary>For series at vertices, the stretches of snapshots in which each has readings.</summary>
    public List<Stretch> Stretches { get; init; } = [];

    /// <summary>For each metric of edges, the first snapshot in which it has a reading.</summary>
    public Dictionary<string, int> EdgeMetrics { get; init; } = [];

    public long Readings { get; set; }

    /// <summary>How many of the series have readings, but too few to be judged.</summary>
    public int Unjudged { get; set; }

    /// <summary>How many of the series now follow a rhythm.</summary>
    public int Rhythmic { get; set; }
}

/// <summary>Consecutive snapshots, both ends included, in which a series has readings.</summary>
internal readonly record struct Stretch(int Series, int First, int Last);

/// <summary>The one forward pass over a graph's series, for a whole file and for a monitor's span alike.</summary>
internal sealed class ScoringPass(MetricGraph graph, Calendar calendar, ScoringRules rules)
{
    /// <summary>Scores some series of a file from nothing, each after a rehearsal on its first readings.</summary>
    public ScoredSeries ScoreWhole(int first, int count, CancellationToken cancellation)
    {
        var (scored, readings) = (new ScoredSeries(), new List<Reading>());
        for (var series = first; series < first + count; series++)
        {
            cancellation.ThrowIfCancellationRequested();
            graph.Read(series, readings);
            var scorer = new SeriesScorer();
            var context = ContextOf(series, scored);
            var all = CollectionsMarshal.AsSpan(readings);
            if (all.Length >= Tuning.WarmUp && all[Tuning.WarmUp - 1].Snapshot - all[0].Snapshot < calendar.Rehearsal)
            {
                var end = all[0].Snapshot + calendar.Rehearsal;
                var length = readings.FindIndex(reading => reading.Snapshot >= end);
                scorer.Rehearse(length < 0 ? all : all[..length], context);
            }

            Tally(series, all, scorer.AddAll(all, context), scored);
        }

        return scored;
    }

    /// <summary>
    /// Scores every series of a span, going on from the scorers of those that were seen before. It drops the scorers
    /// of series that have long been silent.
    /// </summary>
    public ScoredSeries ScoreSpan(Dictionary<SeriesName, SeriesScorer> scorers, CancellationToken cancellation)
    {
        var (scored, readings) = (new ScoredSeries(), new List<Reading>());
        for (var series = 0; series < graph.Series.Length; series++)
        {
            cancellation.ThrowIfCancellationRequested();
            graph.Read(series, readings);
            var context = ContextOf(series, scored);
            var all = CollectionsMarshal.AsSpan(readings);
            foreach (ref var reading in all)
            {
                reading = reading with { Snapshot = calendar.First + reading.Snapshot };
            }

            if (all.Length > 0)
            {
                ref var scorer = ref CollectionsMarshal.GetValueRefOrAddDefault(scorers, graph.Series[series], out _);
                scorer = (scorer ?? new SeriesScorer()).AddAll(all, context);
                Tally(series, all, scorer, scored);
            }
        }

        foreach (var (name, scorer) in scorers)
        {
            if (scorer.IsStaleAt(calendar.Last + 1, calendar))
            {
                scorers.Remove(name);
            }
        }

        return scored;
    }

    private ScoringContext ContextOf(int series, ScoredSeries scored) =>
        new(series, rules.Of(graph.Series[series].Metric), calendar, scored.Marks);

    private void Tally(int series, ReadOnlySpan<Reading> readings, SeriesScorer scorer, ScoredSeries scored)
    {
        var (metric, _, target) = graph.Series[series];
        scored.Readings += readings.Length;
        scored.Rhythmic += scorer.IsRhythmic ? 1 : 0;
        scored.Unjudged += readings.Length is > 0 and < Tuning.WarmUp && !rules.Of(metric).Traits.Counts ? 1 : 0;
        if (target is not null && readings is [var earliest, ..])
        {
            scored.EdgeMetrics[metric] =
                Math.Min(earliest.Snapshot, scored.EdgeMetrics.GetValueOrDefault(metric, int.MaxValue));
            return;
        }

        for (var (first, next) = (0, 1); next <= readings.Length; next++)
        {
            if (next == readings.Length || readings[next].Snapshot != readings[next - 1].Snapshot + 1)
            {
                scored.Stretches.Add(new(series, readings[first].Snapshot, readings[next - 1].Snapshot));
                first = next;
            }
        }
    }
}
