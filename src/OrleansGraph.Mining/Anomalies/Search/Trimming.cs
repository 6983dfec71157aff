namespace OrleansGraph.Mining.Anomalies;

/// <summary>Cuts from a region the parts and ends that add nothing, which ties and erasing leave in it.</summary>
internal static class Trimming
{
    public static Region Trim(Region region, DynamicNetwork network)
    {
        var weights = new double[network.Graph.VertexCount];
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
