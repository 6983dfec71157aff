namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Improves a subgraph by three moves until none gains: span it anew, reach out for further prizes, and exchange a
/// path or fork for a cheaper one.
/// </summary>
internal sealed class LocalSearch
{
    private readonly WeightedGraph graph;
    private readonly CheapestPaths paths;
    private readonly KeyExchange exchange;

    public LocalSearch(WeightedGraph graph)
    {
        this.graph = graph;
        paths = new CheapestPaths(graph);
        exchange = new KeyExchange(graph, paths);
    }

    public Subgraph Improve(Subgraph start, CancellationToken cancellation)
    {
        var best = start;
        for (Subgraph? before = null; !ReferenceEquals(before, best);)
        {
            cancellation.ThrowIfCancellationRequested();
            before = best;
            best = best.Or(Respan(best.Nodes));
            best = best.Or(ReachOut(best));
            best = best.Or(graph.Span(exchange.Sweep(best.Nodes)).Prune());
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
}
