namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// The forests on which rooted heaviest subgraphs are measured, one for each snapshot. Few scores of a snapshot are
/// positive, so its forest is grown from those and spans only what they can reach.
/// </summary>
internal sealed class SliceForests(DynamicNetwork network)
{
    private readonly MoatGrowth growth = new(network.Graph);
    private readonly double[] weights = new double[network.Graph.VertexCount];

    public Forest Of(int snapshot)
    {
        network.Aggregate(snapshot, snapshot, weights);
        return growth.Grow(weights, 1);
    }

    /// <summary>The rooted weight of each member that scores positive in a snapshot.</summary>
    public RootedWeight[] AllRooted(int snapshot)
    {
        var forest = Of(snapshot);
        var (rooted, positives) = (forest.AllRooted(), new List<RootedWeight>());
        for (var position = 0; position < rooted.Length; position++)
        {
            if (weights[forest.Nodes[position]] > 0)
            {
                positives.Add(new RootedWeight(forest.Nodes[position], (float)rooted[position]));
            }
        }

        return [.. positives];
    }
}

/// <summary>The weight of the heaviest subgraph that contains a member, in one snapshot.</summary>
internal readonly record struct RootedWeight(int Member, float Weight);
