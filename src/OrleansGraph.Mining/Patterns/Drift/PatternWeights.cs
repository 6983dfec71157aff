using MemoryPack;

namespace OrleansGraph.Mining.Patterns;

/// <summary>A pattern as one increment reported it: with its instances, and the size of the increment.</summary>
[MemoryPackable]
internal sealed partial record Observation(Pattern Pattern, int Instances, long IncrementSize);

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
