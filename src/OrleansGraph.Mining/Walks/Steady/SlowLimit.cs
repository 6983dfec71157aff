using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// Theorem 3.2. A slow walker finds the graph in its steady state at every move, so it goes from i to j at a rate in
/// proportion to the mean of 1 / degree(i) over the time that the edge is present (equation 11).
/// </summary>
internal static class SlowLimit
{
    public static SteadyState Of(IDynamics dynamics, SteadyOptions options, CancellationToken cancellation)
    {
        var rates = dynamics is MarkovGraph model ? Rates(model) : Rates((EdgeMarkovGraph)dynamics, cancellation);
        var shares = Stationary.Of(rates, options, cancellation);
        return new(shares, Stationary.Residual(rates, shares));
    }

    private static SparseMatrix Rates(MarkovGraph model) => SparseMatrix.Of(model.VertexCount, add =>
        model.Links.ForEach((pair, neighbour, _) => add(
            pair % model.VertexCount, neighbour, model.Shares[pair / model.VertexCount] / model.Links.CountOf(pair))));

    /// <summary>A degree is a sum of independent edges, so its distribution takes quadratic time, not 2^d.</summary>
    private static SparseMatrix Rates(EdgeMarkovGraph model, CancellationToken cancellation)
    {
        var rates = SparseMatrix.Of(model.VertexCount, add =>
        {
            for (var vertex = 0; vertex < model.VertexCount; vertex++)
            {
                foreach (var (neighbour, edge) in
                    model.Adjacency.NeighboursOf(vertex).ToArray().Zip(model.Adjacency.EdgesOf(vertex).ToArray()))
                {
                    add(vertex, neighbour, model.PresenceOf(edge));
                }
            }
        });
        for (var vertex = 0; vertex < model.VertexCount; vertex++)
        {
            var degrees = DegreeDistribution(rates.ValuesOf(vertex));
            for (var entry = rates.Starts[vertex]; entry < rates.Starts[vertex + 1]; entry++)
            {
                cancellation.ThrowIfCancellationRequested();
                rates.Values[entry] *= MeanInverseDegree(degrees, rates.Values[entry]);
            }
        }

        return rates;
    }

    private static double[] DegreeDistribution(ReadOnlySpan<double> presences)
    {
        var chances = new double[presences.Length + 1];
        chances[0] = 1;
        for (var edge = 0; edge < presences.Length; edge++)
        {
            for (var degree = edge + 1; degree >= 0; degree--)
            {
                var gained = degree == 0 ? 0 : chances[degree - 1] * presences[edge];
                chances[degree] = (chances[degree] * (1 - presences[edge])) + gained;
            }
        }

        return chances;
    }

    /// <summary>
    /// The mean of 1 / degree given that one edge is present. The edge is divided out of the distribution from the end
    /// at which errors shrink.
    /// </summary>
    private static double MeanInverseDegree(double[] degrees, double presence)
    {
        var (mean, chance) = (0.0, 0.0);
        for (var step = 1; step < degrees.Length; step++)
        {
            var degree = presence <= 0.5 ? step : degrees.Length - step;
            chance = presence <= 0.5
                ? (degrees[degree - 1] - (chance * presence)) / (1 - presence)
                : (degrees[degree] - (chance * (1 - presence))) / presence;
            mean += chance / degree;
        }

        return mean;
    }
}
