namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Gives the nodes outside the core cheap ways to it, by Dijkstra's search. A prize that is reached pays towards the
/// way to it, so that later ways share that one: the shortest-path heuristic for Steiner trees, with prizes.
/// </summary>
internal sealed class Outreach(ReducedGraph graph, SpanningTree tree)
{
    /// <summary>
    /// A payment opens nodes again. Prizes stop paying once the arcs have been scanned so many times over, which keeps
    /// a search within a constant factor of Dijkstra's.
    /// </summary>
    private const long MostScans = 8;

    /// <summary>What is unpaid of each node's way. It is never less than its parent's, so no cycle forms.</summary>
    private readonly double[] debts = new double[graph.Count];
    private readonly bool[] open = new bool[graph.Count];
    private readonly bool[] paid = new bool[graph.Count];
    private readonly double[] unbiased = [.. Enumerable.Repeat(1.0, graph.Count)];
    private readonly NodeQueue queue = new();
    private double[] biases = [];
    private double radius;
    private long scansLeft;

    /// <summary>Builds the tree anew, with one node as its core.</summary>
    /// <param name="root">That node.</param>
    /// <param name="generosity">What the prizes are multiplied by.</param>
    /// <param name="stepBiases">What the cost of a step to each node is multiplied by.</param>
    public void Span(int root, double generosity, double[] stepBiases)
    {
        tree.Restart(root);
        Reset(stepBiases, double.PositiveInfinity);
        Scan(root);
        Search(generosity);
    }

    /// <summary>
    /// Renews the ways near the core. They end at its prizes and at a random half of its other nodes: were they all to
    /// end at the nearest, none could bypass a path of the core.
    /// </summary>
    /// <param name="reach">A node whose way would owe this much keeps the parent that it has.</param>
    /// <param name="random">Chooses the half.</param>
    public void Renew(double reach, SeededRandom random)
    {
        Reset(unbiased, reach);
        for (var node = 0; node < graph.Count; node++)
        {
            if (tree.Nodes[node].Degree > 0 && (tree.Nodes[node].Weight > 0 || random.Next(2) == 0))
            {
                Scan(node);
            }
        }

        Search(1);
    }

    private void Reset(double[] stepBiases, double reach)
    {
        (biases, radius, scansLeft) = (stepBiases, reach, MostScans * 2 * graph.LinkCount);
        Array.Clear(paid);
        for (var node = 0; node < debts.Length; node++)
        {
            debts[node] = tree.Nodes[node].Degree > 0 ? 0 : reach;
        }
    }

    private void Search(double generosity)
    {
        while (queue.TryTake(out var node))
        {
            if (!open[node])
            {
                continue;
            }

            if (graph.Weights[node] > 0 && !paid[node] && scansLeft > 0)
            {
                paid[node] = true;
                Pay(node, Math.Max(0, debts[node] - (generosity * graph.Weights[node])));
            }
            else
            {
                Scan(node);
            }
        }
    }

    /// <summary>Lowers the debt of a prize and of the way to it, and then looks on from those nodes.</summary>
    private void Pay(int prize, double debt)
    {
        var (nodes, end) = (tree.Nodes, prize);
        do
        {
            debts[end] = debt;
            end = nodes[end].Parent;
        }
        while (debts[end] > debt);

        for (var node = prize; node != end; node = nodes[node].Parent)
        {
            Scan(node);
        }
    }

    private void Scan(int node)
    {
        var (nodes, debt) = (tree.Nodes, debts[node]);
        var arcs = graph.ArcsOf(node);
        open[node] = false;
        scansLeft -= arcs.Length;
        foreach (ref readonly var arc in arcs)
        {
            if (debt + arc.Cost >= radius)
            {
                break;
            }

            ref var next = ref nodes[arc.To];
            var total = debt + (biases[arc.To] * (arc.Cost - double.MinNative(0, next.Weight)));
            if (total < debts[arc.To])
            {
                (debts[arc.To], open[arc.To], next.Parent, next.Cost) = (total, true, node, arc.Cost);
                queue.Add(arc.To, total);
            }
        }
    }
}
