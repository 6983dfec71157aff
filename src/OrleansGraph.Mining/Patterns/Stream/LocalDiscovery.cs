using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Subdue on one increment (section 3.1). A beam fills with variants of its best pattern, so the search is repeated
/// without that pattern's edges. A pattern that is second in every increment can then still come first overall.
/// </summary>
internal static class LocalDiscovery
{
    private const int Rounds = 3;
    private const int PatternsPerRound = 3;

    /// <summary>The patterns that the increment proposes for the global ranking.</summary>
    public static Pattern[] Of(FlatGraph increment, SearchOptions options, Allowance allowance)
    {
        var (found, explained) = (new List<Pattern>(), new HashSet<int>());
        for (var round = 0; round < Rounds; round++)
        {
            var assessment = new Assessment(new(increment, explained.Contains), options, allowance);
            var best = new BeamSearch(assessment, options, allowance).Discover(PatternsPerRound);
            found.AddRange(best.Select(candidate => candidate.Pattern));
            if (best is not [{ Chosen: var instances }, ..] || allowance.IsSpent())
            {
                break;
            }

            explained.UnionWith(Enumerable.Range(0, instances.Count).SelectMany(one => instances.Links(one).ToArray()));
        }

        return [.. found.Distinct()];
    }
}
