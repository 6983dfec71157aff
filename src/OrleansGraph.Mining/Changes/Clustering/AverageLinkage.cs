namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Merges the two closest clusters for as long as their mean distance is within the width. On a tie, the pair with the
/// earliest members goes first. This is the one method that holds all pairs, so its size is limited.
/// </summary>
internal sealed class AverageLinkage
{
    /// <summary>So many items take 400 MB.</summary>
    private const int MaxItems = 10_000;

    /// <summary>For clusters a &gt; b, known by their first items, <c>sums[a][b]</c> adds up their pairs.</summary>
    private readonly double[][] sums;

    /// <summary>0 for an item that is not the first of its cluster.</summary>
    private readonly double[] sizes;

    /// <summary>For each cluster, the closest among the later ones.</summary>
    private readonly (int Cluster, double Mean)[] nearest;

    private AverageLinkage(IDistances distances, CancellationToken cancellation)
    {
        sizes = [.. Enumerable.Range(0, distances.Count).Select(item => (double)distances.WeightOf(item))];
        sums = new double[distances.Count][];
        for (var item = 0; item < distances.Count; item++)
        {
            cancellation.ThrowIfCancellationRequested();
            distances.Measure(item, sums[item] = new double[item]);
            for (var other = 0; other < item; other++)
            {
                sums[item][other] *= sizes[item] * sizes[other];
            }
        }

        nearest = [.. Enumerable.Range(0, distances.Count).Select(FindNearest)];
    }

    public static DisjointSets Cluster(IDistances distances, Width width, CancellationToken cancellation)
    {
        if (distances.Count > MaxItems)
        {
            throw new InputException(
                $"Average linkage holds every pair, and {Words.Number(distances.Count)} changed edges lie together "
                + $"here, over its limit of {Words.Number(MaxItems)}. Use --linkage leader or single.");
        }

        var linkage = new AverageLinkage(distances, cancellation);
        var clusters = new DisjointSets(distances.Count);
        while (linkage.ClosestPair() is var (first, second)
            && width.Admits(linkage.Sum(first, second), linkage.sizes[first] * linkage.sizes[second]))
        {
            cancellation.ThrowIfCancellationRequested();
            linkage.Merge(first, second);
            clusters.Union(first, second);
        }

        return clusters;
    }

    private ref double Sum(int a, int b) => ref sums[Math.Max(a, b)][Math.Min(a, b)];

    private (int Cluster, double Mean) FindNearest(int cluster)
    {
        var best = (Cluster: -1, Mean: double.PositiveInfinity);
        for (var later = cluster + 1; later < sizes.Length; later++)
        {
            var mean = sizes[later] > 0 ? sums[later][cluster] / (sizes[cluster] * sizes[later]) : best.Mean;
            best = mean < best.Mean ? (later, mean) : best;
        }

        return best;
    }

    private (int First, int Second)? ClosestPair()
    {
        var first = 0;
        for (var cluster = 1; cluster < sizes.Length; cluster++)
        {
            first = sizes[cluster] > 0 && nearest[cluster].Mean < nearest[first].Mean ? cluster : first;
        }

        return nearest[first].Cluster < 0 ? null : (first, nearest[first].Cluster);
    }

    /// <summary>
    /// A merged cluster is never closer than its closer half, so only those who pointed at a half look again.
    /// </summary>
    private void Merge(int first, int second)
    {
        sizes[first] += sizes[second];
        sizes[second] = 0;
        for (var other = 0; other < sizes.Length; other++)
        {
            if (sizes[other] > 0 && other != first)
            {
                Sum(first, other) += Sum(second, other);
            }
        }

        for (var cluster = 0; cluster < second; cluster++)
        {
            if (sizes[cluster] > 0 && (nearest[cluster].Cluster == first || nearest[cluster].Cluster == second))
            {
                nearest[cluster] = FindNearest(cluster);
            }
        }
    }
}
