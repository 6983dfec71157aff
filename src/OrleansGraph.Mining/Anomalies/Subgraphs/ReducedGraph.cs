namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// A connected graph with a weight on each node and a cost on each link. At most one link joins two nodes, and the
/// arcs that leave a node are in order of cost.
/// </summary>
internal sealed class ReducedGraph(double[] weights, int[] starts, Arc[] arcs)
{
    public double[] Weights => weights;

    public int Count => weights.Length;

    public int LinkCount => starts[^1] / 2;

    public bool IsTree => LinkCount < Count;

    public ReadOnlySpan<Arc> ArcsOf(int node) => arcs.AsSpan(starts[node], starts[node + 1] - starts[node]);
}

/// <summary>A link, seen from one end.</summary>
/// <param name="To">The other end.</param>
/// <param name="Via">The node of the whole graph by which it leaves: the first of its chain, if any.</param>
/// <param name="Cost">What it costs, which is never negative.</param>
internal readonly record struct Arc(int To, int Via, double Cost);

/// <summary>A tree in a reduced graph: each node with its parent, or with -1 for the top, and its net weight.</summary>
internal sealed record Subtree((int Node, int Parent)[] Nodes, double Weight)
{
    public static Subtree Empty { get; } = new([], 0);
}
