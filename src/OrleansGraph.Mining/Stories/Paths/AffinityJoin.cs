using MemoryPack;
using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>The clusters of an interval, the number of the first, and the interval's documents.</summary>
[MemoryPackable]
internal sealed partial record NumberedClusters(int Snapshot, int First, int Documents, KeywordCluster[] Clusters);

/// <summary>
/// Links an interval's clusters to those of earlier ones. An index from keywords to the new clusters means that only
/// pairs with a keyword in common are ever compared.
/// </summary>
internal static class AffinityJoin
{
    private const int MaxLinks = 50_000_000;

    public static ClusterLayer Join(
        IEnumerable<NumberedClusters> earlier,
        NumberedClusters next,
        StoriesOptions options,
        CancellationToken cancellation)
    {
        var index = next.Clusters
            .SelectMany((cluster, child) => cluster.Keywords.Select(one => (one.Stem, Entry: (child, WeightOf(one)))))
            .ToLookup(posting => posting.Stem, posting => posting.Entry);
        var sizes = Array.ConvertAll(next.Clusters, cluster => cluster.Keywords.Sum(WeightOf));
        var links = new List<ClusterLink>();
        var shared = new Dictionary<int, (int Count, double Weight)>();
        foreach (var interval in earlier)
        {
            foreach (var (parent, cluster) in interval.Clusters.Index())
            {
                cancellation.ThrowIfCancellationRequested();
                shared.Clear();
                foreach (var keyword in cluster.Keywords)
                {
                    foreach (var (child, weight) in index[keyword.Stem])
                    {
                        var (count, sum) = shared.GetValueOrDefault(child);
                        shared[child] = (count + 1, sum + Math.Min(weight, WeightOf(keyword)));
                    }
                }

                Link(interval.First + parent, cluster.Keywords.Sum(WeightOf), next.Snapshot - interval.Snapshot);
            }
        }

        return new ClusterLayer(next.Snapshot, next.First, sizes.Length, [.. links.OrderBy(link => link.Child)]);

        double WeightOf(Keyword keyword) => options.Affinity == Affinity.Weighted ? keyword.Correlation : 1;

        void Link(int parent, double size, int length)
        {
            foreach (var (child, (count, both)) in shared)
            {
                var whole = options.Affinity == Affinity.Overlap
                    ? Math.Min(size, sizes[child])
                    : size + sizes[child] - both;
                if (count >= options.MinShared && both / whole > options.MinAffinity)
                {
                    links.Add(new ClusterLink(parent, next.First + child, length, ClusterLink.WeightOf(both / whole)));
                }
            }

            if (links.Count > MaxLinks)
            {
                throw new InputException(
                    $"A snapshot's clusters resemble earlier ones in over {Words.Number(MaxLinks)} ways. "
                    + "Raise --min-affinity, or lower --gap.");
            }
        }
    }
}
