namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// The forests on which rooted heaviest subgraphs are measured, one for each snapshot. Few scores of a snapshot are
/// positive, so its forest is grown from those and spans only what they can reach.
/// </summary>
internal sealed class SliceForests(DynamicNetwork network)
{
    /// <summary>The snapshots that are read together: as many scores as fill a cache line.</summary>
    private const int Tile = 16;

    private readonly MoatGrowth growth = new(network.Graph);
    private readonly double[][] slices =
        [.. Enumerable.Range(0, Math.Min(Tile, network.Snapshots)).Select(_ => new double[network.Graph.VertexCount])];

    public Forest Of(int snapshot)
    {
        network.CopySlices(snapshot, slices.AsSpan(0, 1));
        return growth.Grow(slices[0], 1);
    }

    /// <summary>For each of some snapshots, the rooted weight of each member that scores positive in it.</summary>
    public RootedWeight[][] AllRooted(int first, int count, CancellationToken cancellation)
    {
        var rooted = new RootedWeight[count][];
        for (var index = 0; index < count; index++)
        {
            if (index % Tile == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                network.CopySlices(first + index, slices.AsSpan(0, Math.Min(Tile, count - index)));
            }

            rooted[index] = AllRooted(slices[index % Tile]);
        }

        return rooted;
    }

    private RootedWeight[] AllRooted(double[] weights)
    {
        var forest = growth.Grow(weights, 1);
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
