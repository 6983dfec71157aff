namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Searches a reduced graph in rounds. Each builds a tree from another prize and on other noise, and improves it by
/// turns of path exchange, strong pruning and outreach. A turn costs about as much as a shortest-path search.
/// </summary>
internal sealed class LocalSearch
{
    private const int MostRounds = 8;

    /// <summary>Rounds times nodes, so that a huge place gets few rounds.</summary>
    private const int RoundEffort = 16_000;

    /// <summary>A round takes one turn, and more up to this many while each beats the best so far.</summary>
    private const int MostTurns = 6;

    /// <summary>A round starts with prizes up to this share higher, so that a wide tree lives until it pays.</summary>
    private const double MostBonus = 0.4;

    /// <summary>The width of the noise on costs, as a share of them.</summary>
    private const double Noise = 0.5;

    /// <summary>How far from the core ways are renewed, in multiples of its dearest path.</summary>
    private const double Reach = 1.5;

    private readonly ReducedGraph graph;
    private readonly SpanningTree tree;
    private readonly Outreach outreach;
    private readonly PathExchange exchange;
    private readonly double[] biases;
    private readonly SeededRandom random = new(0);
    private Subtree best = Subtree.Empty;

    private LocalSearch(ReducedGraph graph)
    {
        this.graph = graph;
        tree = new SpanningTree(graph);
        outreach = new Outreach(graph, tree);
        exchange = new PathExchange(graph, tree);
        biases = new double[graph.Count];
        Array.Fill(biases, 1);
    }

    /// <summary>The heaviest subtree found. If the graph is a tree, that is the heaviest there is.</summary>
    public static Subtree Solve(ReducedGraph graph, CancellationToken cancellation) =>
        new LocalSearch(graph).Run(cancellation);

    private Subtree Run(CancellationToken cancellation)
    {
        int[] prizes = [.. Enumerable.Range(0, graph.Count).Where(node => graph.Weights[node] > 0)];
        outreach.Span(prizes.MaxBy(node => graph.Weights[node]), 1, biases);
        if (graph.IsTree)
        {
            return tree.Prune(1, best);
        }

        Improve(1, cancellation);

        // The more prizes there are, the more ways to go wrong.
        var rounds = Math.Min(MostRounds, Math.Min(1 + (prizes.Length / 2), RoundEffort / graph.Count));
        for (var round = 1; round < rounds; round++)
        {
            var generosity = 1 + (MostBonus * (round - random.NextDouble()) / (rounds - 1));
            DrawBiases();
            outreach.Span(prizes[random.Next(prizes.Length)], generosity, biases);
            Improve(generosity, cancellation);
        }

        return best;
    }

    private void DrawBiases()
    {
        foreach (ref var bias in biases.AsSpan())
        {
            bias = 1 + (Noise * (random.NextDouble() - 0.5));
        }
    }

    /// <summary>Takes turns at the tree. Only the first is generous to the prizes.</summary>
    private void Improve(double generosity, CancellationToken cancellation)
    {
        for (var turn = 1; ; turn++)
        {
            cancellation.ThrowIfCancellationRequested();
            var before = best;
            best = tree.Prune(turn == 1 ? generosity : 1, best);
            var dearest = exchange.DearestPath();
            exchange.Sweep(dearest);
            best = tree.Prune(1, best);
            if (turn == MostTurns || ReferenceEquals(best, before))
            {
                return;
            }

            outreach.Renew(Reach * dearest, random);
        }
    }
}
