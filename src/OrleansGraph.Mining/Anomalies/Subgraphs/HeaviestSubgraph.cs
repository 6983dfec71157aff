namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Finds a connected subgraph of nearly the greatest weight (HS), which is NP-hard. A generous growth parts the graph
/// into the places that could hold it. Each is reduced, and then solved exactly if tiny or a tree, or else by local
/// search. The answer depends on the weights alone.
/// </summary>
/// <remarks>An instance reuses its buffers, so one thread at a time uses it.</remarks>
internal sealed class HeaviestSubgraph(Adjacency links)
{
    /// <summary>Prizes that cannot meet on so many times their worth are taken to lie apart.</summary>
    private const double Generosity = 2;

    private readonly MoatGrowth growth = new(links);
    private readonly Reduction reduction = new(links);

    /// <summary>The heaviest subgraph found, or the empty one if that weighs no more than the floor.</summary>
    public Subgraph Find(double[] weights, double floor, CancellationToken cancellation)
    {
        var places = growth.Grow(weights, Generosity).Trees()
            .Select(nodes => (Nodes: nodes, Prizes: nodes.Sum(node => Math.Max(0, weights[node]))))
            .Where(place => place.Prizes > floor)
            .OrderByDescending(place => place.Prizes);
        var best = Subgraph.Empty;
        foreach (var (nodes, _) in places.TakeWhile(place => place.Prizes > best.Weight))
        {
            var reduced = reduction.Reduce(nodes, weights);
            var exact = reduced.IsTree ? null : EveryChoice.Solve(reduced);
            var found = exact ?? LocalSearch.Solve(reduced, cancellation);
            if (Subgraph.Gains(found.Weight, best.Weight))
            {
                best = new Subgraph(reduction.Expand(reduced, found), found.Weight);
            }
        }

        // A reduced node may hold parts that add nothing.
        return best.Weight > floor ? new WeightedGraph(links, weights).Span(best.Nodes).Prune() : Subgraph.Empty;
    }
}
