namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Puts regions in the order of Definition 3.1. NetSpot may find a better region after a worse one that overlaps it, so
/// each is scored again with just the better ones erased, and loses the parts and ends that then add nothing.
/// </summary>
internal static class Ranking
{
    /// <param name="found">The regions, in any order.</param>
    /// <param name="network">The network with nothing erased. The regions are erased from it as they are given.</param>
    public static IEnumerable<Region> Of(IEnumerable<Region> found, DynamicNetwork network)
    {
        var weights = new double[network.Graph.VertexCount];
        var queue = new PriorityQueue<Region, (double, int, int, int)>();
        foreach (var region in found)
        {
            Enqueue(Trim(region, network, weights));
        }

        // Erasing only lowers scores, so a region whose score still holds is the best.
        while (queue.TryDequeue(out var region, out _))
        {
            if (network.RegionOf(region.Members, region.First, region.Last).Score < region.Score)
            {
                Enqueue(Trim(region, network, weights));
                continue;
            }

            yield return region;
            network.Erase(region);
        }

        void Enqueue(Region region)
        {
            if (region.Score > 0)
            {
                queue.Enqueue(region, (-region.Score, region.First, region.Last, region.Members[0]));
            }
        }
    }

    private static Region Trim(Region region, DynamicNetwork network, double[] weights)
    {
        while (region.Members.Length > 0)
        {
            var series = network.SeriesOf(region.Members).AsSpan(region.First..(region.Last + 1));
            var (first, last) = MaxScoreSubsequence.Of(series);
            (first, last) = (region.First + first, region.First + last);
            var nodes = new SortedSet<int>(region.Members);
            foreach (var member in region.Members)
            {
                weights[member] = network.Sum(member, first, last);
                nodes.UnionWith(network.Graph.NeighboursOf(member).ToArray().Where(node => node >= network.Members));
            }

            var pruned = new WeightedGraph(network.Graph, weights).Span([.. nodes]).Prune();
            var trimmed = network.RegionOf(pruned.Nodes, first, last);
            if (trimmed.Members.Length == region.Members.Length)
            {
                return trimmed;
            }

            region = trimmed;
        }

        return region;
    }
}
