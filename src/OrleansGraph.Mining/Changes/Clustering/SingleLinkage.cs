namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Joins any two items that are within the width. It follows a long region, such as a road, to its end.
/// </summary>
internal static class SingleLinkage
{
    public static DisjointSets Cluster(IDistances distances, Width width, CancellationToken cancellation)
    {
        var clusters = new DisjointSets(distances.Count);
        var row = new double[distances.Count];
        for (var item = 1; item < distances.Count; item++)
        {
            cancellation.ThrowIfCancellationRequested();
            distances.Measure(item, row);
            for (var other = 0; other < item; other++)
            {
                if (width.Admits(row[other]))
                {
                    clusters.Union(item, other);
                }
            }
        }

        return clusters;
    }
}
