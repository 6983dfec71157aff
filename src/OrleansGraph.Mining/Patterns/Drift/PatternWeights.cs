using MemoryPack;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>A pattern as one increment reported it: with its instances, and the size of the increment.</summary>
[MemoryPackable]
internal sealed partial record Observation(Pattern Pattern, int Instances, long IncrementSize)
{
    /// <summary>
    /// What an increment adds to its group: its best pattern. Under the global ranking it is the best so far, which
    /// replace what the group had.
    /// </summary>
    public static IEnumerable<Observation> After(
        GlobalRanking ranking,
        List<Sighting> sightings,
        long size,
        DriftOptions options) => options.Ranking == Ranking.Global

            // All leaders were counted in the same stream, so its size does not tell them apart.
            ? ranking.Leaders.Where(leader => leader is { Instances: >= 2, Saved: > 0 }).Take(options.Leaders)
                .Select(leader => new Observation(leader.Pattern, leader.Instances, 1))
            : sightings.Where(one => one is { Positive: >= 2, Saved: > 0 }).Take(1)
                .Select(best => new Observation(best.Instances.Pattern, best.Positive, size));
}

/// <summary>A pattern with all its instances in a group of increments, and its share of the group's weight.</summary>
internal sealed record WeightedPattern(Pattern Pattern, int Instances, double Weight);

/// <summary>
/// Weighs patterns by their size, their instances and the size of their increments (equations 5 and 6).
/// </summary>
internal static class PatternWeights
{
    /// <summary>Each distinct pattern once, heaviest first. The weights sum to 1.</summary>
    public static List<WeightedPattern> Of(IReadOnlyList<Observation> observed)
    {
        var total = observed.Sum(Strength);
        return
        [
            .. observed.GroupBy(one => one.Pattern)
                .Select(
                    same => new WeightedPattern(same.Key, same.Sum(one => one.Instances), same.Sum(Strength) / total))
                .OrderByDescending(one => one.Weight)
                .ThenBy(one => one.Pattern),
        ];
    }

    private static double Strength(Observation one) => (double)one.IncrementSize * one.Pattern.Size * one.Instances;
}
