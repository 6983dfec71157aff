namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Takes a path or a fork out of a subgraph, up to the nearest prizes and forks, and joins the pieces again if that is
/// cheaper. These are the key-path and key-vertex moves of local search for Steiner trees.
/// </summary>
internal sealed class KeyExchange(WeightedGraph graph, CheapestPaths paths)
{
    /// <summary>The nodes that one sweep may visit. Only a huge subgraph uses them up.</summary>
    private const long Effort = 2_000_000;

    private readonly bool[] inside = new bool[graph.Count];
    private readonly bool[] tried = new bool[graph.Count];

    /// <summary>The piece of each node. Numbers below <see cref="firstPiece"/> are left from earlier moves.</summary>
    private readonly int[] pieceOf = new int[graph.Count];
    private readonly List<int> flooded = [];
    private readonly List<Range> pieces = [];
    private int firstPiece = 1;
    private long effortLeft;

    /// <summary>Tries each path and fork once, and gives the nodes that are then in the subgraph.</summary>
    public int[] Sweep(int[] nodes)
    {
        Array.Clear(inside);
        Array.Clear(tried);
        Array.ForEach(nodes, node => inside[node] = true);
        effortLeft = Effort;
        foreach (var node in nodes.TakeWhile(_ => effortLeft > 0))
        {
            if (inside[node] && !tried[node] && graph.Weights[node] <= 0)
            {
                Exchange(KeyAround(node));
            }
        }

        return [.. Enumerable.Range(0, graph.Count).Where(node => inside[node])];
    }

    private int DegreeOf(int node)
    {
        var degree = 0;
        foreach (var neighbour in graph.Links.NeighboursOf(node))
        {
            degree += inside[neighbour] ? 1 : 0;
        }

        return degree;
    }

    /// <summary>A node, and the chains without a prize or a fork that lead away from it.</summary>
    private List<int> KeyAround(int centre)
    {
        List<int> key = [centre];
        for (var next = 0; next < key.Count; next++)
        {
            foreach (var node in graph.Links.NeighboursOf(key[next]))
            {
                if (inside[node] && graph.Weights[node] <= 0 && DegreeOf(node) == 2 && !key.Contains(node))
                {
                    key.Add(node);
                }
            }
        }

        if (DegreeOf(centre) == 2)
        {
            key.ForEach(node => tried[node] = true);
        }

        return key;
    }

    private void Exchange(List<int> key)
    {
        var saving = key.Sum(graph.CostOf) * (1 - 1e-9);
        if (saving > 0)
        {
            key.ForEach(node => inside[node] = false);
            FindPieces(key);
            (Reconnect(saving) ?? key).ForEach(node => inside[node] = true);
        }
    }

    private void FindPieces(List<int> key)
    {
        firstPiece += pieces.Count;
        pieces.Clear();
        flooded.Clear();
        foreach (var node in key)
        {
            foreach (var neighbour in graph.Links.NeighboursOf(node))
            {
                var start = flooded.Count;
                Flood(neighbour);
                for (var next = start; next < flooded.Count; next++)
                {
                    foreach (var further in graph.Links.NeighboursOf(flooded[next]))
                    {
                        Flood(further);
                    }
                }

                if (flooded.Count > start)
                {
                    pieces.Add(start..flooded.Count);
                }
            }
        }

        effortLeft -= flooded.Count;
    }

    private void Flood(int node)
    {
        if (inside[node] && pieceOf[node] < firstPiece)
        {
            pieceOf[node] = firstPiece + pieces.Count;
            flooded.Add(node);
        }
    }

    /// <summary>Paths that join all pieces, from the smallest on, or null if they cost the budget or more.</summary>
    private List<int>? Reconnect(double budget)
    {
        var (added, joined, left) = (new List<int>(), new bool[pieces.Count], pieces.Count);
        paths.Clear();
        Join(pieces.IndexOf(pieces.MinBy(piece => piece.End.Value - piece.Start.Value)));
        for (; left > 0 && budget > 0 && paths.TrySettle(budget, out var node); effortLeft--)
        {
            foreach (var neighbour in graph.Links.NeighboursOf(node))
            {
                if (inside[neighbour] && !joined[pieceOf[neighbour] - firstPiece])
                {
                    var path = paths.To(node);
                    budget -= path.Sum(graph.CostOf);
                    added.AddRange(path);
                    path.ForEach(paths.AddSource);
                    Join(pieceOf[neighbour] - firstPiece);
                }
            }
        }

        return left == 0 && budget > 0 ? added : null;

        void Join(int piece)
        {
            joined[piece] = true;
            if (--left > 0)
            {
                flooded[pieces[piece]].ForEach(paths.AddSource);
            }
        }
    }
}
