using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// Graphs on the same vertices, and an irreducible Markov process over them (section 2.1). The *pair* of vertex v and
/// graph g, the paper's STnode, has the number g × vertices + v.
/// </summary>
internal sealed class MarkovGraph : IDynamics
{
    private const int MaxPairs = 10_000_000;
    private const double RarestGraph = 1e-100;

    /// <param name="vertices">The number of vertices.</param>
    /// <param name="spells">The edges, each with the graphs that have it and its weight. It is read twice.</param>
    /// <param name="rates">The rates between the graphs.</param>
    /// <param name="shares">The share of time in each graph.</param>
    public MarkovGraph(
        int vertices, IEnumerable<(int Source, int Target, Spell Spell)> spells, SparseMatrix rates, double[] shares)
    {
        RefuseSize(vertices, rates.Rows);
        (VertexCount, Rates, Shares) = (vertices, rates, shares);
        Links = SparseMatrix.Of(vertices * rates.Rows, add =>
        {
            foreach (var (source, target, (first, last, weight)) in spells)
            {
                for (var graph = first; graph <= last; graph++)
                {
                    add((graph * vertices) + source, target, weight);
                    add((graph * vertices) + target, source, weight);
                }
            }
        });
        foreach (var (graph, share) in shares.Index())
        {
            MeanDegree += share * (Links.Starts[(graph + 1) * vertices] - Links.Starts[graph * vertices]) / vertices;
            ChangeRate += share * rates.SumOf(graph);
        }
    }

    public int VertexCount { get; }

    public int Graphs => Rates.Rows;

    /// <summary>A row for each pair, and in it the neighbouring vertices.</summary>
    public SparseMatrix Links { get; }

    /// <summary>λ, from row to column.</summary>
    public SparseMatrix Rates { get; }

    /// <summary>Π: the share of time in each graph.</summary>
    public double[] Shares { get; }

    public double MeanDegree { get; }

    public double ChangeRate { get; }

    public double Memory => Graphs == 1 ? 0 : 1 / ChangeRate;

    /// <summary>The process that a model states.</summary>
    public static MarkovGraph Of(DynamicGraph graph, CancellationToken cancellation)
    {
        var model = graph.Model!;
        RefuseSize(graph.Names.Length, model.Graphs);
        var rates = SparseMatrix.Of(model.Graphs, add =>
        {
            foreach (var ((from, to), rate) in model.Transitions)
            {
                add(from, to, rate);
            }
        });
        Ergodicity.RequireIrreducible(rates);
        var shares = Stationary.Of(rates, new SteadyOptions(), cancellation);
        return Array.FindIndex(shares, share => !(share >= RarestGraph)) is var rare and >= 0
            ? throw new InputException(
                $"The model is in graph {rare} for under 1e-100 of the time. Remove it, or even out the rates.")
            : new MarkovGraph(graph.Names.Length, graph.Spells(), rates, shares);
    }

    /// <summary>The paper's chain over snapshots (section 5.2.2): to the next and the one before, at rate 1.</summary>
    public static MarkovGraph Chain(int vertices, int snapshots, IEnumerable<(int, int, Spell)> spells)
    {
        var rates = SparseMatrix.Of(snapshots, add =>
        {
            for (var snapshot = 1; snapshot < snapshots; snapshot++)
            {
                add(snapshot - 1, snapshot, 1);
                add(snapshot, snapshot - 1, 1);
            }
        });
        return new MarkovGraph(vertices, spells, rates, [.. Enumerable.Repeat(1.0 / snapshots, snapshots)]);
    }

    public static void RefuseSize(int vertices, double graphs)
    {
        if (vertices * graphs > MaxPairs)
        {
            throw new InputException(
                $"{Words.Count(vertices, "vertex", "vertices")} in {Words.Number((long)graphs)} graphs pass the limit "
                + $"of {Words.Number(MaxPairs)} pairs. Use a longer --step, or narrow the range with --from and --to.");
        }
    }

    public IGraphPath NewPath() => new Path(this);

    private sealed class Path(MarkovGraph model) : IGraphPath
    {
        private readonly double[] exits = [.. Enumerable.Range(0, model.Graphs).Select(model.Rates.SumOf)];
        private int graph;
        private double until;

        public int[] Neighbours => model.Links.Columns;

        public void Restart(SeededRandom random)
        {
            graph = WeightedChoice.At(model.Shares, random.NextDouble());
            until = Exponential.Draw(random) / exits[graph];
        }

        public Neighbourhood At(int vertex, double time, SeededRandom random)
        {
            while (until <= time)
            {
                var choice = WeightedChoice.At(model.Rates.ValuesOf(graph), random.NextDouble() * exits[graph]);
                graph = model.Rates.ColumnsOf(graph)[choice];
                until += Exponential.Draw(random) / exits[graph];
            }

            var pair = (graph * model.VertexCount) + vertex;
            return new(model.Links.Starts[pair], model.Links.CountOf(pair), until);
        }
    }
}
