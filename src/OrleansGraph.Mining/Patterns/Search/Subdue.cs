using MemoryPack;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// A pattern as it is reported: the instances that count, in order of their vertices, and their value.
/// </summary>
/// <param name="Instances">The pattern and its instances.</param>
/// <param name="Value">Its value.</param>
/// <param name="IsComplete">Whether they were chosen from all that the graph has.</param>
[MemoryPackable]
internal sealed partial record Discovery(Instances Instances, double Value, bool IsComplete);

/// <summary>The best patterns of a whole graph, each with its instances counted over all of it.</summary>
internal sealed class Subdue(
    HostGraph host, PatternsOptions options, Allowance allowance, IProgress<WorkProgress>? progress)
{
    /// <summary>A recount can change the order, so this many patterns beyond those asked for are recounted.</summary>
    public const int Reserve = 3;

    public Discovery[] Discover() => Search(options, search => search.Discover(options.Top + Reserve));

    /// <summary>
    /// Counts the leaders of a stream, and grows them further, which finds a pattern that no one increment holds.
    /// </summary>
    public Discovery[] Confirm(IEnumerable<Pattern> leaders)
    {
        var counting = new Assessment(host, options, allowance.Unhurried);
        var counted = leaders.TakeWhile((_, index) => index == 0 || !allowance.IsSpent()).Select(counting.Count).Order()
            .ToList();
        return Search(options with { Patience = 1 }, search => search.Continue(counted, options.Top + Reserve));
    }

    public Discovery Count(Pattern predefined) =>
        Report(new Assessment(host, options, allowance.Unhurried).Count(predefined));

    private static Discovery Report(Candidate candidate) =>
        new(candidate.Chosen, candidate.Value, candidate.IsComplete);

    private Discovery[] Search(SearchOptions chosen, Func<BeamSearch, List<Candidate>> run)
    {
        var assessment = new Assessment(host, chosen, allowance);
        var recounted = run(new BeamSearch(assessment, chosen, allowance, progress))
            .ConvertAll(candidate => allowance.IsSpent() ? candidate : assessment.Recount(candidate));
        var frequent = recounted.Where(one => one.Positive >= assessment.LeastInstances);
        return [.. frequent.Order().Take(options.Top).Select(Report)];
    }
}
