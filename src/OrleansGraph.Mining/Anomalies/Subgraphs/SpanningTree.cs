namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// A rooted tree over a whole reduced graph. Its core is a subtree that holds the root, and is the solution being
/// worked on. From any other node the parents are a way to the core.
/// </summary>
internal sealed class SpanningTree
{
    /// <summary>The nodes, each after its children. One spare entry lets it be filled without a branch.</summary>
    private readonly int[] order;

    /// <summary>The children of each node that are not yet in the order.</summary>
    private readonly int[] waiting;

    /// <summary>The weight of the heaviest subtree that has a node as its top.</summary>
    private readonly double[] below;

    /// <summary>The nodes have no parents until <see cref="Outreach.Span"/> gives them theirs.</summary>
    public SpanningTree(ReducedGraph graph)
    {
        Nodes = new TreeNode[graph.Count];
        (order, waiting, below) = (new int[graph.Count + 1], new int[graph.Count], new double[graph.Count]);
        for (var node = 0; node < graph.Count; node++)
        {
            Nodes[node].Weight = graph.Weights[node];
        }
    }

    public TreeNode[] Nodes { get; }

    /// <summary>Makes one node the core. All others then need new parents.</summary>
    public void Restart(int root)
    {
        foreach (ref var node in Nodes.AsSpan())
        {
            node.Degree = 0;
        }

        (Nodes[root].Parent, Nodes[root].Cost, Nodes[root].Degree) = (-1, 0, 1);
    }

    /// <summary>Hangs a node from a new parent, and turns round the way from it up to an ancestor.</summary>
    public void Rehang(int node, int parent, double cost, int ancestor)
    {
        while (parent != ancestor)
        {
            ref var turned = ref Nodes[node];
            (turned.Parent, turned.Cost, cost, parent, node) = (parent, cost, turned.Cost, node, turned.Parent);
        }
    }

    /// <summary>
    /// Strong pruning. Gives the heaviest subtree, or the best so far if that is no lighter. The core becomes the
    /// subtree that would be heaviest if the prizes were so many times their worth.
    /// </summary>
    public Subtree Prune(double generosity, Subtree best)
    {
        OrderChildrenFirst();
        var top = Weigh(1);
        if (Subgraph.Gains(below[top], best.Weight))
        {
            best = Copy(top);
        }

        ChooseCore(generosity == 1 ? top : Weigh(generosity));
        return best;
    }

    private void OrderChildrenFirst()
    {
        var nodes = Nodes;
        foreach (ref var node in nodes.AsSpan())
        {
            if (node.Parent >= 0)
            {
                waiting[node.Parent]++;
            }
        }

        var count = 0;
        for (var node = 0; node < nodes.Length; node++)
        {
            order[count] = node;
            count += waiting[node] == 0 ? 1 : 0;
        }

        for (var next = 0; next < nodes.Length - 1; next++)
        {
            var parent = nodes[order[next]].Parent;
            order[count] = parent;
            count += --waiting[parent] == 0 ? 1 : 0;
        }
    }

    /// <summary>Finds the weight of the heaviest subtree under each node, and gives the top of the heaviest.</summary>
    private int Weigh(double generosity)
    {
        var nodes = Nodes;
        Array.Clear(below);
        var (top, most) = (0, double.NegativeInfinity);
        foreach (var index in order.AsSpan(0, nodes.Length))
        {
            ref var node = ref nodes[index];
            var weight = below[index] += double.MaxNative(node.Weight, generosity * node.Weight);
            if (weight > most)
            {
                (top, most) = (index, weight);
            }

            if (node.Parent >= 0)
            {
                below[node.Parent] += double.MaxNative(0, weight - node.Cost);
            }
        }

        return top;
    }

    /// <summary>Sets the degrees to those of the heaviest subtree under a node, and gives its size.</summary>
    private int Keep(int top)
    {
        var nodes = Nodes;
        var size = 1;
        for (var next = nodes.Length - 1; next >= 0; next--)
        {
            ref var node = ref nodes[order[next]];
            node.Degree = order[next] == top ? 1 : 0;
            if (below[order[next]] > node.Cost && node.Parent >= 0 && nodes[node.Parent].Degree > 0)
            {
                node.Degree = 1;
                nodes[node.Parent].Degree++;
                size++;
            }
        }

        return size;
    }

    private Subtree Copy(int top)
    {
        var (kept, count) = (new (int, int)[Keep(top)], 0);
        for (var node = 0; count < kept.Length; node++)
        {
            if (Nodes[node].Degree > 0)
            {
                kept[count++] = (node, node == top ? -1 : Nodes[node].Parent);
            }
        }

        return new Subtree(kept, below[top]);
    }

    private void ChooseCore(int top)
    {
        Keep(top);
        Rehang(top, -1, 0, order[Nodes.Length - 1]);
    }
}

/// <summary>A node of a <see cref="SpanningTree"/>.</summary>
internal struct TreeNode
{
    /// <summary>The parent, or -1 for the root.</summary>
    public int Parent;

    /// <summary>The node's links in the core, with one more for the root. It is 0 outside the core.</summary>
    public int Degree;

    /// <summary>The cost of the link to the parent.</summary>
    public double Cost;
    public double Weight;
}
