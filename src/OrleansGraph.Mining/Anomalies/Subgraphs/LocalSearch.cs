namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Improves a subgraph by three moves until none gains: span it anew, reach out for further prizes, and exchange a
/// path for a cheaper one.
/// </summary>
internal sealed class LocalSearch(WeightedGraph graph)
{
    /// <summary>The nodes that the exchanges of one search may visit, for each node of the graph.</summary>
    private const long ExchangeEffort = 40;

    private readonly CheapestPaths paths = new(graph);
    private long effortLeft;

    public Subgraph Improve(Subgraph start, CancellationToken cancellation)
    {
        effortLeft = ExchangeEffort * graph.Count;
        var best = start;
        for (Subgraph? before = null; !ReferenceEquals(before, best);)
        {
            cancellation.ThrowIfCancellationRequested();
            before = best;
            best = best.Or(Respan(best.Nodes));
            best = best.Or(ReachOut(best));
            while (effortLeft > 0 && ExchangeKeyPath(best) is { } better && Subgraph.Gains(better.Weight, best.Weight))
            {
                best = better;
            }
        }

        return best;
    }

    /// <summary>Spans the nodes and those that could be shortcuts between them, and prunes.</summary>
    private Subgraph Respan(int[] nodes)
    {
        var votes = new int[graph.Count];
        foreach (var node in nodes)
        {
            votes[node] += 2;
            foreach (var neighbour in graph.Links.NeighboursOf(node))
            {
                votes[neighbour]++;
            }
        }

        return graph.Span([.. Enumerable.Range(0, graph.Count).Where(node => votes[node] >= 2)]).Prune();
    }

    /// <summary>Joins every prize, the nearest first, so that several can share a path that none pays alone.</summary>
    private Subgraph ReachOut(Subgraph current)
    {
        var joined = new bool[graph.Count];
        paths.Clear();
        Array.ForEach(current.Nodes, Join);
        var outside = Enumerable.Range(0, graph.Count).Where(node => !joined[node] && graph.Weights[node] > 0).ToList();
        var (left, worth) = (outside.Count, outside.Sum(node => graph.Weights[node]));
        while (left > 0 && paths.TrySettle(worth, out var node))
        {
            if (!joined[node] && graph.Weights[node] > 0)
            {
                var path = paths.To(node);
                left -= path.Count(step => graph.Weights[step] > 0);
                path.ForEach(Join);
            }
        }

        return graph.Span([.. Enumerable.Range(0, graph.Count).Where(node => joined[node])]).Prune();

        void Join(int node)
        {
            joined[node] = true;
            paths.AddSource(node);
        }
    }

    /// <summary>A key path runs between prizes or forks of the tree. This replaces the first that is too dear.</summary>
    private Subgraph? ExchangeKeyPath(Subgraph current)
    {
        var tree = graph.Span(current.Nodes);
        var (nodes, parents) = (tree.Nodes, tree.Parents);
        var (ranks, sizes, children) = NumberSubtrees(tree);
        var rankOf = new int[graph.Count];
        Array.Fill(rankOf, -1);
        var byRank = new int[nodes.Length];
        for (var position = 0; position < nodes.Length; position++)
        {
            (rankOf[nodes[position]], byRank[ranks[position]]) = (ranks[position], nodes[position]);
        }

        effortLeft -= nodes.Length;
        foreach (var bottom in tree.Order.Where(position => parents[position] >= 0 && IsKey(position)))
        {
            var (top, cost) = (bottom, 0.0);
            while (!IsKey(parents[top]))
            {
                top = parents[top];
                cost += graph.CostOf(nodes[top]);
            }

            // The ranks from the top's to the bottom's are the path, and the bottom's subtree follows them.
            var (pathStart, lowerStart, lowerEnd) = (ranks[top], ranks[bottom], ranks[bottom] + sizes[bottom]);
            if (cost > 0 && effortLeft > 0 && Reconnect(pathStart, lowerStart, lowerEnd, cost) is { } path)
            {
                return graph.Span([.. byRank[..pathStart].Concat(byRank[lowerStart..]).Union(path).Order()]).Prune();
            }
        }

        return null;

        bool IsKey(int position) =>
            parents[position] < 0 || children[position] != 1 || graph.Weights[nodes[position]] > 0;

        List<int>? Reconnect(int pathStart, int lowerStart, int lowerEnd, double cost)
        {
            var fromLower = 2 * (lowerEnd - lowerStart) < nodes.Length;
            paths.Clear();
            Array.ForEach(
                fromLower ? byRank[lowerStart..lowerEnd] : [.. byRank[..pathStart], .. byRank[lowerEnd..]],
                paths.AddSource);
            for (; paths.TrySettle(cost * (1 - 1e-9), out var node); effortLeft--)
            {
                foreach (var neighbour in graph.Links.NeighboursOf(node))
                {
                    var rank = rankOf[neighbour];
                    var isUpper = rank >= 0 && (rank < pathStart || rank >= lowerEnd);
                    if (fromLower ? isUpper : rank >= lowerStart && rank < lowerEnd)
                    {
                        return paths.To(node);
                    }
                }
            }

            return null;
        }
    }

    /// <summary>Numbers a tree in preorder, so that each subtree is a range of ranks.</summary>
    private static (int[] Ranks, int[] Sizes, int[] Children) NumberSubtrees(Forest tree)
    {
        var count = tree.Nodes.Length;
        var (ranks, sizes, children) = (new int[count], new int[count], new int[count]);
        foreach (var position in tree.Order)
        {
            sizes[position]++;
            if (tree.Parents[position] is >= 0 and var parent)
            {
                ranks[position] = 1 + sizes[parent];
                sizes[parent] += sizes[position];
                children[parent]++;
            }
        }

        foreach (var position in tree.Order.Reverse().Where(position => tree.Parents[position] >= 0))
        {
            ranks[position] += ranks[tree.Parents[position]];
        }

        return (ranks, sizes, children);
    }
}
