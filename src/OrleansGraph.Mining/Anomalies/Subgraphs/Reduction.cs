namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// A smaller graph with the same heaviest subgraph. Touching nodes that cost nothing become one, and a node goes if it
/// costs more than it could ever join, or if it is a dead end without a prize.
/// </summary>
internal sealed class Reduction
{
    private readonly List<int[]> groups;
    private readonly int[] nodes;

    /// <param name="whole">The graph.</param>
    /// <param name="nodes">The part of it to reduce, ascending.</param>
    public Reduction(WeightedGraph whole, int[] nodes)
    {
        this.nodes = nodes;
        var links = whole.LinksAmong(nodes);
        var free = new DisjointSets(nodes.Length);
        foreach (var (a, b) in links)
        {
            if (whole.Weights[nodes[a]] >= 0 && whole.Weights[nodes[b]] >= 0)
            {
                free.Union(a, b);
            }
        }

        var sets = free.ToSets();
        var contracted = Contract(sets, links, whole);
        var dropped = Useless(contracted);
        groups = [.. sets.Where((_, set) => !dropped[set])];
        Graph = Contract(groups, links, whole);
    }

    public WeightedGraph Graph { get; }

    /// <summary>The nodes of the whole graph behind some reduced ones, ascending.</summary>
    public int[] Expand(int[] reduced) =>
        [.. reduced.SelectMany(group => groups[group]).Order().Select(at => nodes[at])];

    private static bool[] Useless(WeightedGraph graph)
    {
        var joinable = graph.Weights.Where(weight => weight > 0).Sum() - graph.Weights.Max();
        var (dropped, degrees) = (new bool[graph.Count], new int[graph.Count]);
        var pending = new Stack<int>();
        for (var node = 0; node < graph.Count; node++)
        {
            degrees[node] = graph.Links.NeighboursOf(node).Length;
            Review(node);
        }

        while (pending.TryPop(out var node))
        {
            foreach (var neighbour in graph.Links.NeighboursOf(node))
            {
                degrees[neighbour]--;
                Review(neighbour);
            }
        }

        return dropped;

        void Review(int node)
        {
            if (!dropped[node] && graph.Weights[node] <= 0 && (degrees[node] < 2 || graph.CostOf(node) >= joinable))
            {
                dropped[node] = true;
                pending.Push(node);
            }
        }
    }

    /// <summary>A node for each set of positions. Positions in no set are left out.</summary>
    private WeightedGraph Contract(List<int[]> sets, List<(int, int)> links, WeightedGraph whole)
    {
        var (setOf, weights) = (new int[nodes.Length], new double[sets.Count]);
        Array.Fill(setOf, -1);
        for (var set = 0; set < sets.Count; set++)
        {
            foreach (var position in sets[set])
            {
                setOf[position] = set;
                weights[set] += whole.Weights[nodes[position]];
            }
        }

        var (seen, between) = (new HashSet<(int, int)>(links.Count), new List<(int, int)>());
        foreach (var (a, b) in links)
        {
            var (low, high) = (Math.Min(setOf[a], setOf[b]), Math.Max(setOf[a], setOf[b]));
            if (low >= 0 && low != high && (sets[low].Length + sets[high].Length == 2 || seen.Add((low, high))))
            {
                between.Add((low, high));
            }
        }

        return WeightedGraph.Of(weights, between);
    }
}
