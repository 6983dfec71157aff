using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// The degree walker's flows between pairs of a vertex and a graph (section 4.2), as a weighted graph. A flow between
/// two graphs is the mean of both directions. That changes nothing if the graph process is reversible, and otherwise
/// gives the additive reversibilisation, which has the same steady state and the same cuts.
/// </summary>
internal static class PairGraph
{
    /// <summary>On a chain of m snapshots the gap is about π²/m², so this share of it is the rate 4/m².</summary>
    private const double ShareOfGap = 4 / (Math.PI * Math.PI);

    private const int GapIterations = 200;

    public static Laplacian Of(MarkovGraph model, Coupling coupling, double rate, int[] partOfVertex)
    {
        var (vertices, changes) = (model.VertexCount, Flows(model));
        var ties = coupling == Coupling.Degree ? MeanStrengths(model) : [.. Enumerable.Repeat(1.0, vertices)];
        var weights = SparseMatrix.Of(model.Links.Rows, add =>
        {
            changes.ForEach((from, to, flow) =>
            {
                for (var vertex = 0; vertex < vertices; vertex++)
                {
                    add((from * vertices) + vertex, (to * vertices) + vertex, flow * ties[vertex]);
                }
            });
            model.Links.ForEach((pair, neighbour, weight) =>
            {
                var graph = pair / vertices;
                add(pair, (graph * vertices) + neighbour, rate * model.Shares[graph] * weight);
            });
        });
        var pairs = Enumerable.Range(0, weights.Rows);
        return new(weights, [.. pairs.Select(weights.SumOf)], [.. pairs.Select(pair => partOfVertex[pair % vertices])]);
    }

    /// <summary>
    /// A rate at which a walker takes somewhat longer to cross the graph than to cross all time. A faster one would
    /// cluster the snapshots, and a much slower one would miss vertices that change sides.
    /// </summary>
    public static double ChooseRate(MarkovGraph model, Coupling coupling, bool isChain, CancellationToken cancellation)
    {
        if (model.Graphs == 1)
        {
            return 1;
        }

        var rate = isChain ? 4.0 / model.Graphs / model.Graphs : ShareOfGap * Gap(model, cancellation);
        rate /= coupling == Coupling.Degree ? 1 : MeanStrengths(model).Average(strength => strength);
        return Math.Clamp(rate, 1e-12, 1e12);
    }

    /// <summary>Each vertex's weighted degree, averaged over time.</summary>
    private static double[] MeanStrengths(MarkovGraph model) => JointGenerator.ByVertex(
        [.. Enumerable.Range(0, model.Links.Rows).Select(pair =>
            model.Shares[pair / model.VertexCount] * model.Links.SumOf(pair))],
        model.VertexCount);

    private static SparseMatrix Flows(MarkovGraph model) => SparseMatrix.Of(model.Graphs, add =>
        model.Rates.ForEach((from, to, rate) =>
        {
            add(from, to, model.Shares[from] * rate / 2);
            add(to, from, model.Shares[from] * rate / 2);
        }));

    /// <summary>The rate at which the graph process forgets its state. It is needed only roughly.</summary>
    private static double Gap(MarkovGraph model, CancellationToken cancellation)
    {
        const int Width = BlockKernels.Lanes;
        var (problem, random) = (new Laplacian(Flows(model), model.Shares, new int[model.Graphs]), new SeededRandom(0));
        var pairs = problem.IsSmallFor(Width)
            ? problem.SolveDensely(Width)
            : new BlockEigensolver(problem, Width).Improve(
                BlockEigensolver.RandomStart(problem, Width, random),
                ApproximateCholesky.Of(problem.Weights, random, cancellation),
                GapIterations,
                (values, residuals) => residuals[0] <= 0.01 * values[0],
                cancellation);
        return pairs.Values[0];
    }
}
