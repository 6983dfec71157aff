namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Puts regions in the order of Definition 3.1. NetSpot may find a better region after a worse one that overlaps it, so
/// each is scored again with just the better ones erased, and loses the parts and ends that then add nothing.
/// </summary>
internal static class Ranking
{
    /// <param name="found">The regions, in the order that settles ties.</param>
    /// <param name="network">The network with nothing erased. The regions are erased from it as they are given.</param>
    public static IEnumerable<Region> Of(IReadOnlyList<Region> found, DynamicNetwork network)
    {
        var queue = new PriorityQueue<Region, (double, int Index)>();
        for (var index = 0; index < found.Count; index++)
        {
            Enqueue(index);
        }

        // Erasing only lowers scores, so a region whose score still holds is the best.
        while (queue.TryDequeue(out var region, out var place))
        {
            if (network.RegionOf(region.Members, region.First, region.Last).Score < region.Score)
            {
                Enqueue(place.Index);
                continue;
            }

            yield return region;
            network.Erase(region);
        }

        void Enqueue(int index)
        {
            if (Trimming.Trim(found[index], network) is { Score: > 0 } region)
            {
                queue.Enqueue(region, (-region.Score, index));
            }
        }
    }
}
