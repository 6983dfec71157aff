namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Trees over some nodes of a graph, on which heaviest subgraphs are exact and take linear time (section 4.2). Within
/// the forest a node goes by its position in <see cref="Nodes"/>.
/// </summary>
internal sealed class Forest
{
    /// <summary>The weight of the heaviest subtree that has a position as its top: equation 4.2, bottom-up.</summary>
    private readonly double[] below;

    public Forest(int[] nodes, List<(int, int)> links, double[] weights)
    {
        Nodes = nodes;
        (Parents, Order) = PeelLeaves(nodes.Length, links);
        below = Array.ConvertAll(nodes, node => weights[node]);
        foreach (var position in Order)
        {
            if (Parents[position] >= 0 && below[position] > 0)
            {
                below[Parents[position]] += below[position];
            }
        }
    }

    public int[] Nodes { get; }

    /// <summary>The parent of each position, or -1 for a root.</summary>
    public int[] Parents { get; }

    /// <summary>The positions, each after its children.</summary>
    public int[] Order { get; }

    /// <summary>Strong pruning: the heaviest subtree, without any branch that adds nothing.</summary>
    public Subgraph Prune()
    {
        var top = -1;
        foreach (var position in Order)
        {
            top = below[position] > (top < 0 ? 0 : below[top]) ? position : top;
        }

        return top < 0 ? Subgraph.Empty : new Subgraph(WithGainfulBranches([top]), below[top]);
    }

    /// <summary>All rooted HS: for each position, the weight of the heaviest subtree that contains it.</summary>
    public double[] AllRooted()
    {
        var rooted = new double[Nodes.Length];
        for (var index = Order.Length - 1; index >= 0; index--)
        {
            rooted[Order[index]] = below[Order[index]] + Math.Max(0, Above(Order[index], rooted));
        }

        return rooted;
    }

    /// <summary>The heaviest subtree that contains a node.</summary>
    public Subgraph Containing(int node)
    {
        var rooted = AllRooted();
        List<int> spine = [Array.IndexOf(Nodes, node)];
        while (Above(spine[^1], rooted) > 0)
        {
            spine.Add(Parents[spine[^1]]);
        }

        return new Subgraph(WithGainfulBranches(spine), rooted[spine[0]]);
    }

    /// <summary>The nodes of each tree.</summary>
    public IEnumerable<int[]> Trees()
    {
        var trees = new DisjointSets(Nodes.Length);
        foreach (var position in Order.Where(position => Parents[position] >= 0))
        {
            trees.Union(position, Parents[position]);
        }

        return trees.ToSets().Select(tree => Array.ConvertAll(tree, position => Nodes[position]));
    }

    /// <summary>
    /// Each position keeps the exclusive or of its remaining neighbours, which for a leaf is its parent. That roots
    /// the trees without lists of neighbours.
    /// </summary>
    private static (int[] Parents, int[] Order) PeelLeaves(int count, List<(int, int)> links)
    {
        var (parents, degrees, order) = (new int[count], new int[count], new int[count]);
        foreach (var (a, b) in links)
        {
            (parents[a], degrees[a]) = (parents[a] ^ b, degrees[a] + 1);
            (parents[b], degrees[b]) = (parents[b] ^ a, degrees[b] + 1);
        }

        var peeled = 0;
        for (var start = 0; start < count; start++)
        {
            for (var leaf = start; leaf >= 0 && degrees[leaf] is 0 or 1; leaf = parents[leaf])
            {
                order[peeled++] = leaf;
                if (degrees[leaf] == 0)
                {
                    parents[leaf] = -1;
                }
                else
                {
                    parents[parents[leaf]] ^= leaf;
                    degrees[parents[leaf]]--;
                }

                degrees[leaf] = -1;
            }
        }

        return (parents, order);
    }

    /// <summary>What the rest of the tree offers a position through its parent.</summary>
    private double Above(int position, double[] rooted) =>
        Parents[position] < 0 ? 0 : rooted[Parents[position]] - Math.Max(0, below[position]);

    private int[] WithGainfulBranches(List<int> spine)
    {
        var kept = new bool[Nodes.Length];
        spine.ForEach(position => kept[position] = true);
        var nodes = new List<int>();
        for (var index = Order.Length - 1; index >= 0; index--)
        {
            var position = Order[index];
            kept[position] |= Parents[position] >= 0 && kept[Parents[position]] && below[position] > 0;
            if (kept[position])
            {
                nodes.Add(Nodes[position]);
            }
        }

        nodes.Sort();
        return [.. nodes];
    }
}
