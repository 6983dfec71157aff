using MemoryPack;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>ISubdue's global ranking, with each leader's totals taken over a trailing window of increments.</summary>
[MemoryPackable]
internal sealed partial class TrailingRanking
{
    private const int MaxWindow = 200;
    private const int MaxBeam = 64;

    [MemoryPackInclude]
    private List<TrailingLeader> Leaders { get; set; } = [];

    /// <summary>Refuses what makes no sense in a monitor of either kind, or would cost too much.</summary>
    public static void Check(SearchOptions options, int window)
    {
        options.Validate();
        MonitorOptions.Refuse(options.TimeBudget is not null, "timeBudget", "its alerts must not depend on a clock");
        InputException.ThrowUnless(options.Measure != Measure.Cover, "measure", "size or mdl in a monitor", "cover");
        InputException.ThrowUnless(options.Beam <= MaxBeam, "beam", $"at most {MaxBeam}", options.Beam);
        InputException.ThrowUnless(window is >= 1 and <= MaxWindow, "window", $"from 1 to {MaxWindow}", window);
    }

    /// <summary>Mines the last increment of a window. Returns the ranking, and what that increment held.</summary>
    /// <param name="host">The window, indexed.</param>
    /// <param name="graph">The window, with its labels in ordinal order.</param>
    /// <param name="options">How patterns are sought.</param>
    /// <param name="kept">The leaders that are kept for their totals.</param>
    /// <param name="cancellation">Stops the work.</param>
    public (GlobalRanking Ranking, List<Sighting> Sightings) Add(
        HostGraph host, LabelledGraph graph, SearchOptions options, int kept, CancellationToken cancellation)
    {
        var (last, before) = (graph.Axis.Count - 1, new Dictionary<Pattern, TrailingLeader>());
        var ranking = new GlobalRanking { Increments = last };
        foreach (var leader in Leaders)
        {
            leader.Tallies.RemoveAll(tally => tally.Snapshot < graph.Axis.Origin);
            if (leader.Pattern.In(graph.Labels) is { } pattern && before.TryAdd(pattern, leader))
            {
                ranking.Leaders.Add(new Leader(pattern)
                {
                    Instances = leader.Tallies.Sum(tally => tally.Instances),
                    Saved = leader.Tallies.Sum(tally => tally.Saved),
                    Recent = leader.Recent,
                });
            }
        }

        var increment = FlatGraph.OfIncrement(graph, last, withBoundary: !options.NoBoundary);
        var proposed = increment.Links is [] ? [] : LocalDiscovery.Of(increment, options, new(0, null, cancellation));
        var stream = new IncrementalSubdue(graph, host, options, kept, reusesVertices: true);
        var sightings = stream.Add(ranking, proposed, cancellation);
        Leaders = ranking.Leaders.ConvertAll(leader =>
        {
            var trailing = before.GetValueOrDefault(leader.Pattern)
                ?? new(NamedPattern.Of(leader.Pattern, graph.Labels), [], 0);
            trailing.Tallies.AddRange(sightings
                .Where(one => one.Instances.Count > 0 && one.Instances.Pattern.Equals(leader.Pattern))
                .Select(one => (graph.Axis.Origin + last, one.Positive, one.Saved)));
            return trailing with { Recent = leader.Recent };
        });
        return (ranking, sightings);
    }
}

/// <summary>A <see cref="Leader"/> with its counts in each live snapshot of the window that has any.</summary>
[MemoryPackable]
internal sealed partial record TrailingLeader(
    NamedPattern Pattern, List<(int Snapshot, int Instances, long Saved)> Tallies, double Recent);
