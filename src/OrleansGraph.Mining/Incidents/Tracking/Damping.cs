using System.Runtime.InteropServices;
using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// Some metrics misbehave somewhere most of the time, though seldom in any one series, and nothing around them suffers.
/// Their evidence is damped, so that only what stands out among them is reported.
/// </summary>
[MemoryPackable]
internal sealed partial class Damping
{
    /// <summary>The snapshots that it remembers.</summary>
    public const int Memory = 256;

    /// <summary>A run has support if another at or beside its vertex has this share of its evidence.</summary>
    private const double Support = 0.25;

    /// <summary>A metric is restless by the strongest lone run that it has in one snapshot of five.</summary>
    private const double Often = 0.8;

    /// <summary>A new metric counts as calm for so many snapshots, so that one long fault damps nothing.</summary>
    private const int Benefit = 128;

    /// <summary>For each metric that has had a mark, its strongest lone run in each snapshot.</summary>
    [MemoryPackInclude]
    private Dictionary<(string Metric, bool OnEdges), RecentValues> Strongest { get; init; } = [];

    /// <summary>Damps the readings among a snapshot's observations, and learns from them.</summary>
    /// <param name="observations">The observations.</param>
    /// <param name="neighbourhood">The network.</param>
    /// <param name="allowed">How strong a metric's lone runs may often be.</param>
    public void Apply(List<Observation> observations, Neighbourhood neighbourhood, double allowed)
    {
        var notable = NotableRuns(observations);
        var now = new Dictionary<(string, bool), float>();
        foreach (ref var observation in CollectionsMarshal.AsSpan(observations))
        {
            var ((kind, (metric, source, target)), mark) = observation;
            if (kind != SignalKind.Reading || mark.Kind != MarkKind.Unusual)
            {
                continue;
            }

            var isLone = !HasSupport(target ?? source, mark.RunScore, notable, neighbourhood);
            var key = (metric, target is not null);
            ref var strongest = ref CollectionsMarshal.GetValueRefOrAddDefault(now, key, out _);
            strongest = isLone ? Math.Max(strongest, mark.RunScore) : strongest;
            var history = CollectionsMarshal.GetValueRefOrAddDefault(Strongest, key, out _) ??= Calm();
            var factor = (float)Math.Min(1, allowed / history.Quantile(Often));
            observation = observation with
            {
                Mark = mark with { Excess = factor * mark.Excess, RunScore = factor * mark.RunScore },
                Credit = isLone ? factor : 1,
                Weight = (isLone ? factor : Math.Sqrt(factor)) * mark.Excess / (1 + mark.Repeats),
            };
        }

        foreach (var (key, history) in Strongest)
        {
            history.Add(now.GetValueOrDefault(key), Memory);
        }
    }

    private static RecentValues Calm()
    {
        var calm = new RecentValues();
        for (var snapshot = 0; snapshot < Benefit; snapshot++)
        {
            calm.Add(0, Memory);
        }

        return calm;
    }

    /// <summary>The two strongest notable runs at each vertex that has any. A call counts at its target.</summary>
    private static Dictionary<string, (float First, float Second)> NotableRuns(List<Observation> observations)
    {
        var runs = new Dictionary<string, (float First, float Second)>();
        foreach (var ((kind, name), mark) in observations)
        {
            if (kind == SignalKind.Reading && mark.Kind == MarkKind.Unusual && mark.RunScore >= Tuning.Notable)
            {
                ref var two = ref CollectionsMarshal.GetValueRefOrAddDefault(runs, name.Target ?? name.Source, out _);
                two = (Math.Max(two.First, mark.RunScore), Math.Max(two.Second, Math.Min(two.First, mark.RunScore)));
            }
        }

        return runs;
    }

    private static bool HasSupport(
        string vertex, float score, Dictionary<string, (float First, float Second)> runs, Neighbourhood neighbourhood)
    {
        if (score < Tuning.Notable)
        {
            return false;
        }

        var least = Math.Max(Tuning.Notable, Support * score);
        var (first, second) = runs[vertex];
        return (score < first ? first : second) >= least
            || neighbourhood.NeighboursAmong(vertex, runs.Keys).Any(other => runs[other].First >= least);
    }
}
