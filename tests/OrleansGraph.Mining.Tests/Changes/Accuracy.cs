using OrleansGraph.Changes;
using OrleansGraph.Mining.Changes;

namespace OrleansGraph.Mining.Tests.Changes;

/// <summary>How well the regions that were found match those that were planted.</summary>
internal static class Accuracy
{
    /// <summary>
    /// The mean, over planted regions on networks of 5,000 edges, of the best Jaccard with a found one.
    /// </summary>
    public static double OnPlanted(bool grid, PlantedOutages plan, ChangesOptions options, int networks) =>
        Enumerable.Range(1, networks).SelectMany(seed =>
        {
            var random = new SeededRandom(seed);
            var network = plan.On(grid ? Topology.Grid(5000) : Topology.ScaleFree(5000, random), random);
            var found = ChangesAnalysis.Run(network.ToGraph(), options).Regions;
            return network.Regions.Select(planted => found.Max(region => (double?)planted.Jaccard(region.Edges)) ?? 0);
        }).Average();

    /// <summary>The paper's measure (section 4.1.1): Jaccard over the pairs of edges that share a region.</summary>
    public static double OnPairs(PlantedNetwork network, ChangesOptions options)
    {
        var planted = Pairs(network.Regions.Select(region => region.Edges));
        var found = Pairs(ChangesAnalysis.Run(network.ToGraph(), options).Regions.Select(region => region.Edges));
        return (double)planted.Intersect(found).Count() / planted.Union(found).Count();
    }

    private static HashSet<(Edge, Edge)> Pairs(IEnumerable<IReadOnlyList<Edge>> regions) =>
        [.. regions.SelectMany(edges => edges.SelectMany((_, index) => edges.Skip(index + 1), (a, b) => (a, b)))];
}
