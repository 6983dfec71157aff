using CsCheck;
using OrleansGraph.Mining.Stories;

namespace OrleansGraph.Mining.Tests.Stories;

public class PathSearchTests
{
    /// <summary>
    /// Small graphs with gaps and empty intervals. Half of them have three weights only, and so many ties.
    /// </summary>
    private static readonly Gen<ClusterLayer[]> Graphs = Gen.Int.Select(seed =>
    {
        var random = new SeededRandom(seed);
        var (gap, weights) = (random.Next(3), random.Next(2) == 0 ? 3 : 1000);
        var (layers, snapshots) = (new List<ClusterLayer>(), new List<int>());
        foreach (var snapshot in Enumerable.Range(0, random.Between(1, 7)).Where(_ => random.Next(8) > 0))
        {
            var (first, count) = (snapshots.Count, random.Next(4));
            var links =
                from child in Enumerable.Range(first, count)
                from parent in Enumerable.Range(0, first)
                where snapshot - snapshots[parent] <= gap + 1 && random.Next(3) > 0
                select new ClusterLink(parent, child, snapshot - snapshots[parent], random.Between(1, weights));
            layers.Add(new ClusterLayer(snapshot, first, count, [.. links]));
            snapshots.AddRange(Enumerable.Repeat(snapshot, count));
        }

        return layers.ToArray();
    });

    private static readonly Gen<PathQuery> Queries = Gen.Select(
        Gen.Int[1, 7],
        Gen.Int[1, 4],
        Gen.Bool,
        (k, length, exact) => new PathQuery(k, length, exact ? length : int.MaxValue));

    public static TheoryData<string> Searches { get; } = ["bfs", "bfs on disk", "online", "dfs", "ta"];

    [Theory]
    [MemberData(nameof(Searches))]
    public void The_papers_example_gives_paths_of_1_7_and_1_5(string search)
    {
        ClusterLayer[] figure5 =
        [
            new(0, 0, 3, []),
            new(1, 3, 3, [Link(11, 21, 0.5), Link(12, 22, 0.1), Link(13, 22, 0.8), Link(12, 23, 0.4)]),
            new(
                2,
                6,
                3,
                [Link(21, 31, 0.7), Link(22, 31, 0.7), Link(21, 32, 0.4), Link(22, 33, 0.9), Link(23, 33, 0.4)]),
        ];

        var paths = Find(search, figure5, new PathQuery(2, 2, 2));

        Assert.Equal([1.7, 1.5], paths.Select(path => path.Weight / ClusterLink.One));
        Assert.Equal([[Node(13), Node(22), Node(33)], [Node(13), Node(22), Node(31)]], paths.Select(p => p.Clusters));

        static int Node(int name) => (3 * ((name / 10) - 1)) + (name % 10) - 1;
        static ClusterLink Link(int from, int to, double weight) =>
            new(Node(from), Node(to), 1, ClusterLink.WeightOf(weight));
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void Every_search_equals_enumeration(string search) => Gen.Select(Graphs, Queries).ForAll(1000, given =>
        Assert.Equal(
            PlainPaths.Show(PlainPaths.Best(given.Item1, given.Item2)),
            PlainPaths.Show(Find(search, given.Item1, given.Item2))));

    [Fact]
    public void Distinct_paths_are_the_greedy_choice_among_all() => Gen.Select(Graphs, Queries).ForAll(600, given =>
    {
        var (layers, query) = given;
        var graph = new ClusterGraph(layers);
        var repeated =
            DistinctPaths.Repeat(graph, query.Count, rest => Find("bfs", rest.Layers, query with { Count = 1 }));
        var greedy = PlainPaths.Disjoint(PlainPaths.Best(layers, query with { Count = int.MaxValue }));

        Assert.Equal(PlainPaths.Show(greedy.Take(query.Count)), PlainPaths.Show(repeated));
        Assert.Equal(
            PlainPaths.Show(PlainPaths.Heaviest(layers)), PlainPaths.Show(DistinctPaths.Heaviest(graph, default)));
    });

    [Fact]
    public void The_searches_agree_on_the_papers_random_graphs()
    {
        var layers = new RandomClusterGraph { Intervals = 5, Clusters = 200, Gap = 1 }.Generate(new(1));
        var expected = PlainPaths.Show(Find("bfs", layers, new(5, 4, 4)));

        Assert.Equal(5, expected.Length);
        Assert.Equal(expected, PlainPaths.Show(Find("dfs", layers, new(5, 4, 4))));
        Assert.Equal(expected, PlainPaths.Show(Find("ta", layers, new(5, 4, 4))));
    }

    [Fact]
    public void A_threshold_run_that_would_explode_says_why_it_stops()
    {
        var graph = new ClusterGraph(new RandomClusterGraph { Intervals = 15 }.Generate(new(1)));

        var failure =
            Assert.Throws<InputException>(new ThresholdAlgorithm(graph, new(5, 14, 14), 100_000, default).Find);

        Assert.Matches("work limit of 100,000 steps.*exponential.*--search bfs", failure.Message);
    }

    [Theory]
    [InlineData("bfs")]
    [InlineData("dfs")]
    public void A_very_long_path_overflows_no_stack(string search)
    {
        var layers = new RandomClusterGraph { Intervals = 100_001, Clusters = 1 }.Generate(new(1));

        Assert.Equal(100_001, Find(search, layers, new(1, 100_000, 100_000)).Single().Clusters.Length);
    }

    private static List<ClusterPath> Find(string search, ClusterLayer[] layers, PathQuery query) => search switch
    {
        "bfs" => BreadthFirstSearch.Find(layers, query, long.MaxValue, default),
        "bfs on disk" => BreadthFirstSearch.Find(layers, query, 100, default),
        "dfs" => new DepthFirstSearch(new(layers), query, default).Find(),
        "ta" => new ThresholdAlgorithm(new(layers), query, 20_000_000, default).Find(),
        _ => layers.Aggregate(new BreadthFirstSearch(query, 2, int.MaxValue), (online, layer) =>
        {
            online.Extend(layer, long.MaxValue, default);
            return Packing.Unpack<BreadthFirstSearch>(Packing.Pack(online));
        }).Paths(),
    };
}
