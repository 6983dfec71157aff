using CsCheck;
using OrleansGraph.Mining.Anomalies;

namespace OrleansGraph.Mining.Tests.Anomalies;

/// <summary>The parts of the heaviest-subgraph solver. Weights are whole numbers, so that sums are exact.</summary>
public class SolverTests
{
    private static readonly Gen<SeededRandom> Randoms = Gen.Int.Select(seed => new SeededRandom(seed));

    [Fact]
    public void The_queue_gives_the_least_key_and_then_the_least_node() => Randoms.ForAll(50, random =>
    {
        var (queue, plain) = (new NodeQueue(), new List<(int Key, int Node)>());
        for (var step = 0; step < 300 || plain.Count > 0; step++)
        {
            if (step < 300 && (plain.Count == 0 || random.Next(3) > 0))
            {
                plain.Add((random.Next(20), random.Next(50)));
                queue.Add(plain[^1].Node, plain[^1].Key);
                continue;
            }

            Assert.True(queue.TryTake(out var node));
            Assert.Equal(plain.Min().Node, node);
            plain.Remove(plain.Min());
        }

        Assert.False(queue.TryTake(out _));
    });

    [Fact]
    public void A_reduced_graph_has_the_same_heaviest_subgraph() => Randoms.ForAll(300, random =>
    {
        var (links, weights) = Connected(random.Between(1, 9), random.Next(5), random);
        var sets = PlainNetSpot.ConnectedSets(weights.Length, (a, b) => links.NeighboursOf(a).Contains(b));
        var reduction = new Reduction(links);

        var reduced = reduction.Reduce([.. Enumerable.Range(0, weights.Length)], weights);
        var found = EveryChoice.Solve(reduced);

        Assert.Equal(sets.Max(set => set.Sum(node => weights[node])), found.Weight);
        Verify(new Subgraph(reduction.Expand(reduced, found), found.Weight), links, weights);
    });

    [Fact]
    public void Without_prizes_the_ways_are_the_cheapest_paths() => Randoms.ForAll(50, random =>
    {
        var graph = Reduced(random);
        var costs = Enumerable.Repeat(double.PositiveInfinity, graph.Count).ToArray();
        costs[0] = 0;
        for (var step = 0; step < graph.Count * graph.Count; step++)
        {
            foreach (var arc in graph.ArcsOf(step % graph.Count))
            {
                costs[arc.To] = Math.Min(costs[arc.To], costs[step % graph.Count] + arc.Cost + CostOf(arc.To));
            }
        }

        var nodes = Spanned(graph, generosity: 0).Nodes;

        Assert.Equal(costs, Enumerable.Range(0, graph.Count).Select(WayCost));

        double CostOf(int node) => Math.Max(0, -graph.Weights[node]);
        double WayCost(int node) => node == 0 ? 0 : nodes[node].Cost + CostOf(node) + WayCost(nodes[node].Parent);
    });

    [Fact]
    public void Pruning_keeps_the_heaviest_subtree() => Randoms.ForAll(100, random =>
    {
        var graph = Reduced(random);
        var tree = Spanned(graph, generosity: 1);

        // The plain forest has weights on nodes alone, so each link becomes a node.
        double[] weights = [.. graph.Weights, .. tree.Nodes.Select(node => -node.Cost)];
        var links = Enumerable.Range(1, graph.Count - 1)
            .SelectMany(node => new[] { (node, graph.Count + node), (graph.Count + node, tree.Nodes[node].Parent) });
        var heaviest = new Forest([.. Enumerable.Range(0, weights.Length)], [.. links], weights).Prune().Weight;

        Assert.Equal(heaviest, tree.Prune(1, Subtree.Empty).Weight);
        Assert.Equal(heaviest, VerifiedCoreWeight(graph, tree));
    });

    [Fact]
    public void Exchange_and_outreach_keep_a_spanning_tree_and_lose_no_weight() => Randoms.ForAll(100, random =>
    {
        var graph = Reduced(random);
        var tree = Spanned(graph, generosity: random.Next(3));
        var (exchange, outreach) = (new PathExchange(graph, tree), new Outreach(graph, tree));
        for (var turn = 0; turn < 4; turn++)
        {
            tree.Prune(random.Between(1, 3), Subtree.Empty);
            var before = VerifiedCoreWeight(graph, tree);

            exchange.Sweep(random.Between(1, 30));
            outreach.Renew(random.Next(30), random);

            Assert.InRange(VerifiedCoreWeight(graph, tree), before, double.MaxValue);
        }
    });

    [Fact]
    public void A_fork_is_inserted_where_none_of_its_links_gains_alone()
    {
        // Three prizes, 5 apart from each other, and 3 from node 3.
        (int A, int B, double Cost)[] edges = [(0, 1, 5), (1, 2, 5), (0, 2, 5), (0, 3, 3), (1, 3, 3), (2, 3, 3)];
        var links = LinksOf(10, [.. edges.SelectMany((edge, at) => new[] { (edge.A, 4 + at), (edge.B, 4 + at) })]);
        var graph = new Reduction(links).Reduce(
            [.. Enumerable.Range(0, 10)], [20, 20, 20, 0, .. edges.Select(edge => -edge.Cost)]);
        var tree = Spanned(graph, generosity: 1);
        Assert.Equal(50, tree.Prune(1, Subtree.Empty).Weight);

        new PathExchange(graph, tree).Sweep(5);

        Assert.Equal(51, VerifiedCoreWeight(graph, tree));
    }

    [Fact]
    public void An_answer_is_connected_and_depends_on_the_weights_alone() => Randoms.ForAll(60, random =>
    {
        var (links, weights) = Connected(random.Between(20, 400), random.Next(300), random);
        var solver = new HeaviestSubgraph(links);
        for (var use = 0; use < 3; use++)
        {
            random.Shuffle(weights.AsSpan());

            var found = solver.Find(weights, 0, default);

            Verify(found, links, weights);
            Assert.InRange(found.Weight, weights.Max(), double.MaxValue);
            Assert.Equal(new HeaviestSubgraph(links).Find(weights, 0, default).Nodes, found.Nodes);
        }
    });

    [Fact]
    public void Many_small_prizes_pay_for_a_dear_hub_together()
    {
        var links = LinksOf(2001, [.. Enumerable.Range(1, 2000).Select(leaf => (0, leaf))]);

        var found = new HeaviestSubgraph(links).Find([-1500, .. Enumerable.Repeat(1.0, 2000)], 0, default);

        Assert.Equal(500, found.Weight);
    }

    internal static Adjacency LinksOf(int count, List<(int, int)> links) =>
        new(count, Enumerable.Range(0, links.Count), link => links[link]);

    /// <summary>A random tree with further links, loops and parallel ones too. Node 0 has a prize.</summary>
    private static (Adjacency Links, double[] Weights) Connected(int count, int further, SeededRandom random)
    {
        var links = Enumerable.Range(1, count - 1).Select(node => (random.Next(node), node))
            .Concat(Enumerable.Range(0, further).Select(_ => (random.Next(count), random.Next(count))));
        var weights = Enumerable.Range(1, count - 1).Select(_ => random.Next(4) == 0 ? 0.0 : random.Between(-9, 5));
        return (LinksOf(count, [.. links]), [random.Between(1, 5), .. weights]);
    }

    private static ReducedGraph Reduced(SeededRandom random)
    {
        var (links, weights) = Connected(random.Between(2, 200), random.Next(120), random);
        return new Reduction(links).Reduce([.. Enumerable.Range(0, weights.Length)], weights);
    }

    private static SpanningTree Spanned(ReducedGraph graph, double generosity)
    {
        var tree = new SpanningTree(graph);
        new Outreach(graph, tree).Span(0, generosity, [.. Enumerable.Repeat(1.0, graph.Count)]);
        return tree;
    }

    private static void Verify(Subgraph found, Adjacency links, double[] weights)
    {
        var parts = new DisjointSets(found.Nodes.Length);
        var joins = new WeightedGraph(links, weights).LinksAmong(found.Nodes)
            .Count(link => parts.Union(link.Item1, link.Item2));
        Assert.Equal(found.Nodes.Distinct().Order(), found.Nodes);
        Assert.Equal(found.Nodes.Length - 1, joins);
        Assert.Equal(found.Nodes.Sum(node => weights[node]), found.Weight);
    }

    /// <summary>Checks that the parents are links that span the graph, and that the degrees are the core's.</summary>
    private static double VerifiedCoreWeight(ReducedGraph graph, SpanningTree tree)
    {
        var (parts, degrees, weight) = (new DisjointSets(graph.Count), new int[graph.Count], 0.0);
        Assert.NotEqual(0, Assert.Single(tree.Nodes, node => node.Parent < 0).Degree);
        foreach (var (index, node) in tree.Nodes.Index())
        {
            if (node.Parent >= 0)
            {
                Assert.True(parts.Union(index, node.Parent));
                Assert.Equal(graph.ArcsOf(index).ToArray().Single(arc => arc.To == node.Parent).Cost, node.Cost);
                degrees[node.Parent] += node.Degree > 0 ? 1 : 0;
            }

            degrees[index] += node.Degree > 0 ? 1 : 0;
            weight += node.Degree > 0 ? graph.Weights[index] - node.Cost : 0;
        }

        Assert.Equal(degrees, tree.Nodes.Select(node => node.Degree));
        return weight;
    }
}
