namespace OrleansGraph.Mining.Stories;

/// <summary>
/// The graphs of section 5.2. Towards each of the next g + 1 intervals, a cluster has from 1 to 2d links, to random
/// clusters and with weights drawn evenly from (0, 1].
/// </summary>
internal sealed record RandomClusterGraph
{
    private const long MaxLinks = 50_000_000;

    /// <summary>m.</summary>
    public int Intervals { get; init; } = 9;

    /// <summary>The clusters of each interval, n.</summary>
    public int Clusters { get; init; } = 400;

    /// <summary>d.</summary>
    public int Degree { get; init; } = 5;

    /// <summary>g.</summary>
    public int Gap { get; init; }

    public ClusterLayer[] Generate(SeededRandom random)
    {
        InputException.ThrowUnless(Intervals >= 2, "--snapshots", "at least 2", Intervals);
        InputException.ThrowUnless(Clusters >= 1, "--clusters", "at least 1", Clusters);
        InputException.ThrowUnless(Degree >= 1, "--degree", "at least 1", Degree);
        InputException.ThrowUnless(Gap is >= 0 and <= 1000, "--gap", "from 0 to 1000", Gap);
        var size = (double)Intervals * Clusters * Degree * (Gap + 1);
        InputException.ThrowUnless(size <= MaxLinks, "The number of links", $"at most {Words.Number(MaxLinks)}", size);
        var layers = new ClusterLayer[Intervals];
        var children = new HashSet<int>();
        for (var interval = 0; interval < Intervals; interval++)
        {
            var links = new List<ClusterLink>();
            for (var parent = Math.Max(0, interval - Gap - 1) * Clusters; parent < interval * Clusters; parent++)
            {
                children.Clear();
                for (var degree = Math.Min(Clusters, random.Between(1, 2 * Degree)); children.Count < degree;)
                {
                    if ((interval * Clusters) + random.Next(Clusters) is var child && children.Add(child))
                    {
                        var weight = ClusterLink.WeightOf(1 - random.NextDouble());
                        links.Add(new ClusterLink(parent, child, interval - (parent / Clusters), weight));
                    }
                }
            }

            layers[interval] = new(interval, interval * Clusters, Clusters, [.. links.OrderBy(link => link.Child)]);
        }

        return layers;
    }
}
