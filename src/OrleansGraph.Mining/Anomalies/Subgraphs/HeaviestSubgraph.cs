namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Finds a connected subgraph of nearly the greatest weight (HS), which is NP-hard. A generous growth parts the graph
/// into the places that could hold it. Each is reduced, and then solved exactly if tiny or a tree, or else by repeated
/// growth, strong pruning and local search. The answer depends on the weights alone.
/// </summary>
/// <remarks>An instance reuses its buffers, so one thread at a time uses it.</remarks>
internal sealed class HeaviestSubgraph(Adjacency links)
{
    /// <summary>Prizes that cannot meet on so many times their worth are taken to lie apart.</summary>
    private const double Generosity = 2;

    /// <summary>With so few nodes that cost anything, every choice of them is tried.</summary>
    private const int ExactCosts = 8;

    private const int MostRounds = 24;

    /// <summary>Rounds times nodes, so that a huge place gets few rounds.</summary>
    private const int RoundEffort = 40_000;

    private readonly MoatGrowth growth = new(links);

    /// <summary>The heaviest subgraph found, or the empty one if that weighs no more than the floor.</summary>
    public Subgraph Find(double[] weights, double floor, CancellationToken cancellation)
    {
        var graph = new WeightedGraph(links, weights);
        var places = growth.Grow(weights, Generosity).Trees()
            .Select(nodes => (Nodes: nodes, Prizes: nodes.Sum(node => Math.Max(0, weights[node]))))
            .Where(place => place.Prizes > floor)
            .OrderByDescending(place => place.Prizes);
        var best = Subgraph.Empty;
        foreach (var (nodes, _) in places.TakeWhile(place => place.Prizes > best.Weight))
        {
            Array.Sort(nodes);
            var reduction = new Reduction(graph, nodes);
            var found = reduction.Expand(Solve(reduction.Graph, cancellation).Nodes);
            best = best.Or(graph.Span(found).Prune());
        }

        return best.Weight > floor ? best : Subgraph.Empty;
    }

    private static Subgraph Solve(WeightedGraph graph, CancellationToken cancellation)
    {
        int[] costly = [.. Enumerable.Range(0, graph.Count).Where(node => graph.Weights[node] < 0)];
        if (costly.Length <= ExactCosts)
        {
            return TryEveryChoice(graph, costly);
        }

        int[] nodes = [.. Enumerable.Range(0, graph.Count)];
        var (links, parts) = (graph.LinksAmong(nodes), new DisjointSets(graph.Count));
        if (links.TrueForAll(link => parts.Union(link.Item1, link.Item2)))
        {
            return new Forest(nodes, links, graph.Weights).Prune();
        }

        // The more prizes there are, the more ways to go wrong.
        var prizes = graph.Weights.Count(weight => weight > 0);
        var rounds = Math.Clamp(Math.Min(prizes / 2, RoundEffort / graph.Count), 1, MostRounds);
        var (growth, search, random) = (new MoatGrowth(graph.Links), new LocalSearch(graph), new SeededRandom(0));
        var best = search.Improve(growth.Grow(graph.Weights, 1).Prune(), cancellation);
        for (var round = 1; round < rounds; round++)
        {
            var steered = graph with { Weights = Perturb(graph.Weights, best.Nodes, round, random) };
            var start = new LocalSearch(steered).Improve(growth.Grow(steered.Weights, 1).Prune(), cancellation);
            best = best.Or(search.Improve(graph.Span(start.Nodes).Prune(), cancellation));
        }

        return best;
    }

    /// <summary>
    /// Noise leads to other trees, and higher prizes keep a wide tree alive until local search has made it pay. By
    /// turns, the best tree so far loses most of its prizes, so that rivals elsewhere get their chance; is left alone;
    /// or has its costs cut, so that it recombines with the new one.
    /// </summary>
    private static double[] Perturb(double[] weights, int[] best, int round, SeededRandom random)
    {
        var generosity = 1 + (0.6 * random.NextDouble());
        var steering = Array.ConvertAll(
            weights, weight => weight * (weight > 0 ? generosity : 1) * (0.9 + (0.2 * random.NextDouble())));
        var (prizes, costs) = (round % 3) switch { 1 => (0.3, 1.0), 2 => (1.0, 1.0), _ => (1.0, 0.85) };
        foreach (var node in best)
        {
            steering[node] *= steering[node] > 0 ? prizes : costs;
        }

        return steering;
    }

    private static Subgraph TryEveryChoice(WeightedGraph graph, int[] costly)
    {
        var best = Subgraph.Empty;
        var (closed, part) = (new bool[graph.Count], new List<int>());
        for (var choice = 0; choice < 1 << costly.Length; choice++)
        {
            Array.Clear(closed);
            for (var index = 0; index < costly.Length; index++)
            {
                closed[costly[index]] = (choice >> index & 1) == 0;
            }

            for (int start; (start = Array.IndexOf(closed, false)) >= 0;)
            {
                var weight = Flood(graph, start, closed, part);
                best = Subgraph.Gains(weight, best.Weight) ? new Subgraph([.. part.Order()], weight) : best;
            }
        }

        return best;
    }

    /// <summary>Lists and closes the open nodes that are connected to one, and gives their weight.</summary>
    private static double Flood(WeightedGraph graph, int start, bool[] closed, List<int> part)
    {
        part.Clear();
        part.Add(start);
        closed[start] = true;
        var weight = 0.0;
        for (var next = 0; next < part.Count; next++)
        {
            weight += graph.Weights[part[next]];
            foreach (var neighbour in graph.Links.NeighboursOf(part[next]))
            {
                if (!closed[neighbour])
                {
                    closed[neighbour] = true;
                    part.Add(neighbour);
                }
            }
        }

        return weight;
    }
}
