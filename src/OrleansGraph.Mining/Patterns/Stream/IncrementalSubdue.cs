using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// ISubdue (sections 3 and 4): adds one increment to the global ranking. Every leader is counted in it, along with the
/// instances that span the boundary. The cost follows the increment's size, not the length of the stream.
/// </summary>
/// <param name="graph">The stream, up to this increment at least.</param>
/// <param name="host">The same, indexed.</param>
/// <param name="options">How instances are matched.</param>
/// <param name="kept">The leaders that are kept for their totals. As many again are kept for recent gains.</param>
/// <param name="reusesVertices">Whether an instance may share vertices with one of an earlier increment.</param>
internal sealed class IncrementalSubdue(
    LabelledGraph graph, HostGraph host, SearchOptions options, int kept, bool reusesVertices)
{
    private const int EffortPerLink = 64;
    private const int LeastEffort = 20_000;
    private const double Decay = 0.8;

    private readonly InstanceChoice choice = new(host, options.Seed);
    private readonly Dictionary<Pattern, ExactMatch> matches = [];

    /// <summary>
    /// Takes in the next increment and its proposals. Returns what it held of each leader, best first.
    /// </summary>
    public List<Sighting> Add(GlobalRanking ranking, IEnumerable<Pattern> proposed, CancellationToken cancellation)
    {
        var seeds = graph.LinksOf(ranking.Increments++);
        var newcomers = proposed.Except(ranking.Leaders.Select(leader => leader.Pattern)).ToList();
        ranking.Leaders.AddRange(newcomers.Select(pattern => new Leader(pattern)));
        if (seeds.Start.Equals(seeds.End))
        {
            return [];
        }

        var sightings =
            ranking.Leaders.ConvertAll(leader => Tally(leader, Count(leader, seeds, new(0, null, cancellation))));
        Rank(ranking);
        return
        [
            .. sightings.OrderByDescending(one => Gain(one.Instances.Pattern, one.Saved))
                .ThenBy(one => one.Instances.Pattern),
        ];
    }

    /// <summary>Equation 3 rises with this, since its other terms are the same for all patterns.</summary>
    private double Gain(Pattern pattern, double saved) =>
        saved - (options.Measure == Measure.Cover ? 1 - (1.0 / pattern.Size) : pattern.Size);

    private Instances Count(Leader leader, Range seeds, Allowance allowance)
    {
        if (!matches.TryGetValue(leader.Pattern, out var match))
        {
            matches[leader.Pattern] = match = new(host, leader.Pattern);
        }

        var effort = LeastEffort + ((long)EffortPerLink * (seeds.End.Value - seeds.Start.Value));
        var taken = options.Overlap ? null : reusesVertices ? [] : leader.Taken;
        var all = match.All(seeds, effort, taken, allowance);
        var chosen = all.Pick(taken is null ? choice.Overlapping(all, effort) : choice.Disjoint(all, patience: 2));
        for (var instance = 0; instance < chosen.Count; instance++)
        {
            taken?.UnionWith(chosen.Vertices(instance).ToArray());
        }

        if (taken is not null && !match.WasComplete)
        {
            chosen.AddRange(match.Claim(seeds, effort, taken, allowance));
        }

        if (options.Threshold > 0)
        {
            var exact = chosen.Count;
            new InexactMatch(host, leader.Pattern, options.Threshold).AddTo(chosen, seeds, taken, allowance);
            return chosen.Pick([.. Enumerable.Range(0, chosen.Count).Where(one => one < exact || IsNew(one))]);
        }

        return chosen;

        bool IsNew(int instance) =>
            (taken is not null && !reusesVertices) || chosen.Links(instance).ToArray().Max() >= seeds.Start.Value;
    }

    private Sighting Tally(Leader leader, Instances chosen)
    {
        var (positive, saved) = (0, 0L);
        var shared = options.Overlap ? new HashSet<int>() : null;
        for (var instance = 0; instance < chosen.Count; instance++)
        {
            var example = host.Examples[chosen[instance][0]];
            var parts = options.Measure == Measure.Cover ? (leader.Covered.Add(example) ? 1 : 0)
                : shared is null ? chosen.SizeOf(instance) - 1
                : UnsharedParts(chosen, instance, shared) - 1;
            positive += example > 0 ? 1 : 0;
            saved += Math.Sign(example) * parts;
        }

        leader.Instances += positive;
        leader.Saved += saved;
        leader.Recent = (Decay * leader.Recent) + saved;
        return new(chosen, positive, saved);
    }

    /// <summary>A part that overlapping instances share is saved once.</summary>
    private static int UnsharedParts(Instances chosen, int instance, HashSet<int> shared) =>
        chosen.Vertices(instance).ToArray().Count(vertex => vertex != Instances.Missing && shared.Add(vertex))
        + chosen.Links(instance).ToArray().Count(link => link != Instances.Missing && shared.Add(~link));

    private void Rank(GlobalRanking ranking)
    {
        var ranked = ranking.Leaders.OrderByDescending(one => Gain(one.Pattern, one.Saved)).ThenBy(one => one.Pattern)
            .ToList();
        var dropped = ranked.Skip(kept).OrderByDescending(one => one.Recent).Skip(kept).ToHashSet();
        ranking.Leaders = ranked.FindAll(leader => !dropped.Contains(leader));
        foreach (var leader in dropped)
        {
            matches.Remove(leader.Pattern);
        }
    }
}
