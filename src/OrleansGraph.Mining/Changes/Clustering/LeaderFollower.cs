namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Algorithm 5: each item joins the first cluster whose mean distance to it is within the width, or starts a new one.
/// The identical edges behind an item would all make the same choice, so they move as one.
/// </summary>
internal static class LeaderFollower
{
    public static DisjointSets Cluster(IDistances distances, Width width, CancellationToken cancellation)
    {
        var clusters = new DisjointSets(distances.Count);
        var leaders = new List<int>();
        var clusterOf = new int[distances.Count];
        var weights = Enumerable.Range(0, distances.Count).Select(distances.WeightOf).ToArray();
        var sizes = new double[distances.Count];
        var sums = new double[distances.Count];
        var row = new double[distances.Count];
        for (var item = 0; item < distances.Count; item++)
        {
            cancellation.ThrowIfCancellationRequested();
            distances.Measure(item, row);
            Array.Clear(sums, 0, leaders.Count);
            for (var other = 0; other < item; other++)
            {
                sums[clusterOf[other]] += row[other] * weights[other];
            }

            var chosen = 0;
            while (chosen < leaders.Count && !width.Admits(sums[chosen], sizes[chosen]))
            {
                chosen++;
            }

            if (chosen == leaders.Count)
            {
                leaders.Add(item);
            }

            clusterOf[item] = chosen;
            sizes[chosen] += weights[item];
            clusters.Union(item, leaders[chosen]);
        }

        return clusters;
    }
}
