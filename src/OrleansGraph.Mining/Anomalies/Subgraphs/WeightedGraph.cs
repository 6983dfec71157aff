namespace OrleansGraph.Mining.Anomalies;

/// <summary>A graph with a weight on each node. A positive weight is a prize, and a negative one a cost.</summary>
internal sealed record WeightedGraph(Adjacency Links, double[] Weights)
{
    /// <summary>What a node of weight 0 costs a spanning tree, so that the tree avoids it where it can.</summary>
    private const double Trifle = 1e-200;

    /// <summary>The links among some nodes, which are ascending. Their ends are positions in that list.</summary>
    public List<(int, int)> LinksAmong(int[] nodes)
    {
        var links = new List<(int, int)>();
        for (var position = 0; position < nodes.Length; position++)
        {
            foreach (var neighbour in Links.NeighboursOf(nodes[position]))
            {
                if (neighbour < nodes[position] && nodes.AsSpan(0, position).BinarySearch(neighbour) is >= 0 and var at)
                {
                    links.Add((at, position));
                }
            }
        }

        return links;
    }

    /// <summary>The maximum spanning forest of some nodes, which are ascending (Kruskal).</summary>
    public Forest Span(int[] nodes)
    {
        var links = LinksAmong(nodes).ToArray();
        var costs = Array.ConvertAll(links, link => Toll(nodes[link.Item1]) + Toll(nodes[link.Item2]));
        Array.Sort(costs, links);
        var parts = new DisjointSets(nodes.Length);
        return new Forest(nodes, [.. links.Where(link => parts.Union(link.Item1, link.Item2))], Weights);
    }

    private double Toll(int node) => Weights[node] == 0 ? Trifle : Math.Max(0, -Weights[node]);
}

/// <summary>Connected nodes in ascending order, and the sum of their weights.</summary>
internal sealed record Subgraph(int[] Nodes, double Weight)
{
    public static Subgraph Empty { get; } = new([], 0);

    /// <summary>Whether a weight is greater by more than rounding can explain. Searches end by this.</summary>
    public static bool Gains(double weight, double over) => weight > over + (1e-12 * Math.Abs(over));

    public Subgraph Or(Subgraph other) => Gains(other.Weight, Weight) ? other : this;
}
