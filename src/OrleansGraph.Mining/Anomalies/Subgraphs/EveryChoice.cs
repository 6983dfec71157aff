namespace OrleansGraph.Mining.Anomalies;

/// <summary>Solves a tiny reduced graph exactly, by trying every choice of the nodes and links that cost.</summary>
internal sealed class EveryChoice
{
    private const int MostCosts = 8;

    private readonly ReducedGraph graph;

    /// <summary>For each arc of each node, the bits of a choice that allow its link and the node it leads to.</summary>
    private readonly int[][] needs;
    private readonly bool[] reached;
    private readonly List<(int Node, int Parent)> part = [];

    private EveryChoice(ReducedGraph graph, List<(int, int)> costs)
    {
        this.graph = graph;
        reached = new bool[graph.Count];
        needs = new int[graph.Count][];
        for (var node = 0; node < graph.Count; node++)
        {
            needs[node] = Array.ConvertAll(
                graph.ArcsOf(node).ToArray(), arc => BitOf(node, arc.To) | BitOf(arc.To, arc.To));
        }

        int BitOf(int a, int b) => costs.IndexOf((Math.Min(a, b), Math.Max(a, b))) is >= 0 and var at ? 1 << at : 0;
    }

    /// <summary>The heaviest subtree, or null if there are too many choices.</summary>
    public static Subtree? Solve(ReducedGraph graph)
    {
        // A link goes by its ends, and a node by itself twice.
        var costs = new List<(int, int)>();
        for (var node = 0; node < graph.Count && costs.Count <= MostCosts; node++)
        {
            if (graph.Weights[node] < 0)
            {
                costs.Add((node, node));
            }

            foreach (var arc in graph.ArcsOf(node))
            {
                if (arc.Cost > 0 && node < arc.To)
                {
                    costs.Add((node, arc.To));
                }
            }
        }

        return costs.Count <= MostCosts ? new EveryChoice(graph, costs).BestOf(1 << costs.Count) : null;
    }

    private Subtree BestOf(int choices)
    {
        var best = Subtree.Empty;
        for (var choice = 0; choice < choices; choice++)
        {
            Array.Clear(reached);
            for (var start = 0; start < graph.Count; start++)
            {
                var weight = graph.Weights[start] > 0 && !reached[start] ? Flood(start, choice) : 0;
                best = Subgraph.Gains(weight, best.Weight) ? new Subtree([.. part], weight) : best;
            }
        }

        return best;
    }

    /// <summary>Lists a tree of the nodes that a choice connects to one, and gives its weight.</summary>
    private double Flood(int start, int choice)
    {
        part.Clear();
        part.Add((start, -1));
        reached[start] = true;
        var weight = graph.Weights[start];
        for (var next = 0; next < part.Count; next++)
        {
            var node = part[next].Node;
            var arcs = graph.ArcsOf(node);
            for (var index = 0; index < arcs.Length; index++)
            {
                if ((needs[node][index] & ~choice) == 0 && !reached[arcs[index].To])
                {
                    reached[arcs[index].To] = true;
                    part.Add((arcs[index].To, node));
                    weight += graph.Weights[arcs[index].To] - arcs[index].Cost;
                }
            }
        }

        return weight;
    }
}
