namespace OrleansGraph.Mining.Anomalies;

/// <summary>Dijkstra's search by the costs of nodes, from sources that can be added while it runs.</summary>
internal sealed class CheapestPaths(WeightedGraph graph)
{
    private readonly (int Search, int Previous, double Cost)[] labels = new (int, int, double)[graph.Count];
    private readonly PriorityQueue<int, double> queue = new();
    private int search;

    /// <summary>Starts a new search, in constant time.</summary>
    public void Clear()
    {
        search++;
        queue.Clear();
    }

    public void AddSource(int node)
    {
        labels[node] = (search, -1, 0);
        queue.Enqueue(node, 0);
    }

    /// <summary>Gives the nearest node that is left, unless the path to it costs the limit or more.</summary>
    public bool TrySettle(double limit, out int node)
    {
        while (queue.TryDequeue(out node, out var cost))
        {
            if (cost > labels[node].Cost)
            {
                continue;
            }

            foreach (var neighbour in graph.Links.NeighboursOf(node))
            {
                var total = cost + graph.CostOf(neighbour);
                if (total < limit && (labels[neighbour].Search != search || total < labels[neighbour].Cost))
                {
                    labels[neighbour] = (search, node, total);
                    queue.Enqueue(neighbour, total);
                }
            }

            return true;
        }

        return false;
    }

    /// <summary>The path from a node back to a source, without the source.</summary>
    public List<int> To(int node)
    {
        var path = new List<int>();
        for (; labels[node].Previous >= 0; node = labels[node].Previous)
        {
            path.Add(node);
        }

        return path;
    }
}
