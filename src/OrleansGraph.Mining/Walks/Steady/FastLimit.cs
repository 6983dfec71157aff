using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// Theorem 3.1, also for graphs that are not connected. A fast walker is spread over its component in proportion to
/// degree, and moves to another only when the graph changes. So the components of all graphs form a small chain.
/// </summary>
internal static class FastLimit
{
    public static SteadyState Of(MarkovGraph model, SteadyOptions options, CancellationToken cancellation)
    {
        var (links, vertices) = (model.Links, model.VertexCount);
        var sets = new DisjointSets(links.Rows);
        links.ForEach((pair, neighbour, _) => sets.Union(pair, pair - (pair % vertices) + neighbour));
        var components = sets.ToSets();
        var (componentOf, within) = (new int[links.Rows], new double[links.Rows]);
        foreach (var (component, pairs) in components.Index())
        {
            double volume = pairs.Sum(links.CountOf);
            foreach (var pair in pairs)
            {
                (componentOf[pair], within[pair]) = (component, volume == 0 ? 1 : links.CountOf(pair) / volume);
            }
        }

        var rates = SparseMatrix.Of(components.Count, add => model.Rates.ForEach((from, to, rate) =>
        {
            for (var vertex = 0; vertex < vertices; vertex++)
            {
                var pair = (from * vertices) + vertex;
                add(componentOf[pair], componentOf[(to * vertices) + vertex], within[pair] * rate);
            }
        }));
        var shares = Stationary.Of(rates, options, cancellation);
        double[] byPair = [.. within.Select((share, pair) => share * shares[componentOf[pair]])];
        return new(JointGenerator.ByVertex(byPair, vertices), Stationary.Residual(rates, shares));
    }
}
