using MemoryPack;
using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// The state of Algorithm 4.2: the regions that have been found and erased, and how many in a row were failures. A
/// failure is below the threshold, or is not among the best so far.
/// </summary>
[MemoryPackable]
internal sealed partial class NetSpot
{
    /// <summary>In the order found, failures included.</summary>
    public List<Region> Found { get; init; } = [];

    public int Failures { get; set; }

    public bool Done { get; set; }

    /// <summary>The search that the options ask for.</summary>
    public static IRegionSearch SearchOf(
        DynamicNetwork network,
        AnomaliesOptions options,
        RootedWeight[]?[]? known,
        CancellationToken cancellation) => options.Search switch
        {
            SearchMethod.Exhaustive => new Exhaustive(network),
            SearchMethod.SingleEdge => new SingleEdge(network, new(network, SeedStrategy.Max, 0, null, cancellation)),
            _ => new NetAmoeba(network, new Seeds(network, options.Seeds, options.Seed, known, cancellation)),
        };

    /// <summary>The best score of a network, found as it is when one region is asked for.</summary>
    public static double BestScore(DynamicNetwork network, AnomaliesOptions options, CancellationToken cancellation) =>
        Ranked(network, options, threshold: 0, top: 1, cancellation).FirstOrDefault()?.Score ?? 0;

    /// <summary>A whole search in one call. The failures are among the regions, which come best first.</summary>
    public static IEnumerable<Region> Ranked(
        DynamicNetwork network, AnomaliesOptions options, double threshold, int top, CancellationToken cancellation)
    {
        var (search, state) = (SearchOf(network, options, null, cancellation), new NetSpot());
        while (!state.Done && search.Find(cancellation) is { } region)
        {
            state.Add(region, threshold, top, options);
            search.Erase(region);
        }

        return Ranking.Of(state.Found, network.Restored());
    }

    /// <summary>Takes in what an iteration found. A new best region is no failure, whatever the threshold.</summary>
    public void Add(Region? region, double threshold, int top, AnomaliesOptions options)
    {
        if (region is null)
        {
            Done = true;
            return;
        }

        var better = Found.Count(other => other.Score >= region.Score);
        Failures = better == 0 || (region.Score >= threshold && better < top) ? 0 : Failures + 1;
        Found.Add(region);

        // The other searches find regions best first, so they have nothing to wait for.
        Done = options.Search == SearchMethod.Netspot
            ? Failures >= options.Failures
            : Found.Count >= top || region.Score < threshold;
    }
}
