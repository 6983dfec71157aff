using CsCheck;
using OrleansGraph.Anomalies;
using OrleansGraph.Mining.Anomalies;

namespace OrleansGraph.Mining.Tests.Anomalies;

/// <summary>Each fast part against its plain twin.</summary>
public class KernelTests
{
    private static readonly Gen<SeededRandom> Randoms = Gen.Int.Select(seed => new SeededRandom(seed));

    [Fact]
    public void Scores_are_the_counted_shares() => Randoms.ForAll(60, random =>
    {
        var (length, spread) = (random.Between(20, 700), random.Next(2) == 0 ? 20 : 1_000_000);
        var values = Draw(length, () => random.Next(10) == 0 ? float.NaN : (random.Next(spread) - (spread / 2)) / 7f);
        var options = new AnomaliesOptions { Tail = (Tail)random.Next(3), Mu = 0.05 };

        var scores = new AnomalyScores(OneSeries(values), options).Of(0);

        Assert.All(values, (value, at) =>
            Assert.Equal(PlainNetSpot.Score(values, value, options.Tail, options.Mu), scores[at], 1e-5));
    });

    [Theory]
    [InlineData(Season.TimeOfDay, 24, false)]
    [InlineData(Season.TimeOfWeek, 168, false)]
    [InlineData(Season.TimeOfDayAndWeekend, 24, true)]
    [InlineData(Season.Weekend, 1, true)]
    public void A_reading_is_compared_within_its_season(Season season, int period, bool weekendsApart)
    {
        var random = new SeededRandom(1);
        var values = Draw(3 * 168, () => (float)random.NextDouble());
        var fromMonday = new InputOptions { Start = "2024-01-01", Step = Step.Parse("1h"), TimeZone = "+09:00" };

        var scores = new AnomalyScores(OneSeries(values, fromMonday), new() { Season = season }).Of(0);

        Assert.All(values, (value, at) => Assert.Equal(
            PlainNetSpot.Score(values.Where((_, hour) => KeyOf(hour) == KeyOf(at)), value, Tail.High, 0.01),
            scores[at],
            1e-5));

        (int, bool) KeyOf(int hour) => (hour % period, weekendsApart && hour % 168 >= 120);
    }

    [Fact]
    public void Subsequences_are_the_best_of_all_intervals() => Randoms.ForAll(300, random =>
    {
        var scores = Draw(random.Between(1, 20), () => (float)random.Between(-5, 4));
        var wide = Array.ConvertAll(scores, score => (double)score);
        int[] roots = [.. Enumerable.Range(0, scores.Length).Where(at => scores[at] > 0 || random.Next(4) == 0)];
        var intervals = PlainNetSpot.Intervals(scores.Length).ToList();
        var rooted = roots.Select(root => intervals.Where(run => run.First <= root && root <= run.Last).Max(Sum));

        Assert.Equal(intervals.Max(Sum), Sum(MaxScoreSubsequence.Of(wide)));
        Assert.Equal(rooted, MaxScoreSubsequence.AllRooted(scores, roots));
        Assert.Equal(rooted, roots.Select(root => Sum(MaxScoreSubsequence.Containing(wide, root))));

        double Sum((int First, int Last) run) => wide[run.First..(run.Last + 1)].Sum();
    });

    [Fact]
    public void Rooted_subtrees_are_the_best_of_all_subtrees() => Randoms.ForAll(200, random =>
    {
        var weights = Draw(random.Between(1, 9), () => (double)random.Between(-5, 4));
        int[] nodes = [.. Enumerable.Range(0, weights.Length)];
        var links = nodes[1..].Where(_ => random.Next(8) > 0).Select(node => (random.Next(node), node)).ToList();
        var subtrees = ConnectedSets(weights.Length, links);
        var rooted = nodes.Select(node => subtrees.Where(set => set.Contains(node)).Max(Sum));

        var forest = new Forest(nodes, links, weights);

        Assert.Equal(rooted, forest.AllRooted());
        Assert.Equal(rooted, nodes.Select(node => Sum(forest.Containing(node).Nodes)));
        Assert.Equal(Math.Max(0, subtrees.Max(Sum)), Sum(forest.Prune().Nodes));

        double Sum(int[] set) => set.Sum(node => weights[node]);
    });

    [Fact]
    public void The_heaviest_subgraph_of_a_small_graph_is_the_best_of_all() => Randoms.ForAll(250, random =>
    {
        var weights = Draw(random.Between(1, 12), () => (double)random.Between(-7, 5));
        var links = PlainNetSpot.Intervals(weights.Length).Where(pair => pair.First < pair.Last && random.Next(4) == 0);
        var graph = new WeightedGraph(SolverTests.LinksOf(weights.Length, [.. links]), weights);
        var sets = ConnectedSets(weights.Length, graph.LinksAmong([.. Enumerable.Range(0, weights.Length)]));

        var found = new HeaviestSubgraph(graph.Links).Find(weights, 0, default);

        Assert.Equal(Math.Max(0, sets.Max(set => set.Sum(node => weights[node]))), found.Weight);
        Assert.True(found.Nodes.Length == 0 || sets.Exists(set => set.SequenceEqual(found.Nodes)));
    });

    [Fact]
    public void On_a_large_tree_the_solver_finds_what_exact_pruning_does() => Randoms.ForAll(100, random =>
    {
        var weights = Draw(300, () => (double)random.Between(-9, 6));
        int[] nodes = [.. Enumerable.Range(0, weights.Length)];
        var links = nodes[1..].Select(node => (random.Between(Math.Max(0, node - 9), node - 1), node)).ToList();

        var found = new HeaviestSubgraph(SolverTests.LinksOf(weights.Length, links)).Find(weights, 0, default);

        Assert.Equal(new Forest(nodes, links, weights).Prune().Weight, found.Weight);
    });

    [Fact]
    public void Updated_seeds_are_those_of_a_fresh_start() => Randoms.ForAll(10, random =>
    {
        var readings = new PlantedAnomalies { Snapshots = 120, Regions = 2 }.On(Topology.Grid(60), random).ToReadings();
        var scores = new AnomalyScores(readings, new() { Mu = 0.1 });
        var network = new DynamicNetwork(
            MemberGraph.Of(readings), [.. Enumerable.Range(0, readings.Members).Select(scores.Of)], random);
        var seeds = new Seeds(network, SeedStrategy.Hsms, 0, null, default);
        var search = new NetAmoeba(network, seeds);
        for (var iteration = 0; iteration < 25; iteration++)
        {
            search.Erase(search.Find(default));

            Assert.Equal(new Seeds(network, SeedStrategy.Hsms, 0, null, default).Best(), seeds.Best());
        }
    });

    [Fact]
    public void Exhaustive_agrees_with_enumeration_after_each_erase() => Randoms.ForAll(150, random =>
    {
        var length = random.Between(1, 6);
        var scores = Draw(8, () => Edge.Undirected($"{random.Next(6)}", $"{random.Next(6)}"))
            .Where(edge => edge.Source != edge.Target).Append(new Edge("0", "1")).Distinct()
            .ToDictionary(edge => edge, _ => Draw(length, () => (float)random.Between(-6, 4)));
        var options = new AnomaliesOptions { Scores = true, Search = SearchMethod.Exhaustive, Permutations = 0 };

        var regions = AnomaliesAnalysis.Run(Readings.FromEdgeSeries(scores), options with { Top = 100 }).Regions;

        foreach (var region in regions)
        {
            Assert.Equal(PlainNetSpot.BestScore(scores), region.Score);
            foreach (var edge in region.Edges)
            {
                foreach (ref var score in scores[edge].AsSpan(region.First..(region.Last + 1)))
                {
                    score = Math.Min(0, score);
                }
            }
        }

        Assert.Equal(0, PlainNetSpot.BestScore(scores));
    });

    [Fact]
    public void A_score_is_significant_exactly_where_its_p_value_is_small_enough() => Randoms.ForAll(200, random =>
    {
        var maxima = Draw(random.Between(1, 120), () => (double)random.Next(30));

        var test = new PermutationTest(maxima, 0.05);

        Assert.All(Enumerable.Range(1, 31), score =>
        {
            Assert.Equal((1.0 + maxima.Count(best => best >= score)) / (maxima.Length + 1), test.PValueOf(score));
            Assert.Equal(test.PValueOf(score) <= 0.05, score >= test.Threshold);
        });
    });

    private static T[] Draw<T>(int count, Func<T> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];

    private static Readings OneSeries(float[] values, InputOptions options = null) =>
        Readings.FromEdgeSeries(new Dictionary<Edge, float[]> { [new("a", "b")] = values }, options);

    private static List<int[]> ConnectedSets(int count, List<(int, int)> links) =>
        [.. PlainNetSpot.ConnectedSets(count, (a, b) => links.Contains((a, b)) || links.Contains((b, a)))];
}
