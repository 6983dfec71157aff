using CsCheck;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Walks;
using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Tests;

public class WalkTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private static readonly DynamicGraph Switching = DynamicGraph.FromSwitchingEdges(
        [new(new("a", "b"), 1, 3), new(new("b", "c"), 2, 0.5), new(new("b", "d"), 1, 0), new(new("c", "d"), 0.3, 1)]);

    [Theory]
    [InlineData(SteadyMethod.Direct)]
    [InlineData(SteadyMethod.Aggregation)]
    [InlineData(SteadyMethod.Iterative)]
    public void Steady_states_agree_with_a_dense_solve(SteadyMethod method) => Gen.Int.ForAll(8, seed =>
    {
        var model = new PlainModel(seed, 20, 7);
        foreach (var rate in new[] { 1e-4, 1e-2, 1, 1e2, 1e4 })
        {
            AssertClose(model.Steady(rate), model.Graph, new() { Rate = rate, Method = method }, 1e-8);
        }
    });

    [Fact]
    public void The_three_theorems_hold() => Gen.Select(Gen.Int, Gen.Bool).ForAll(20, one =>
    {
        var model = new PlainModel(one.Item1, connected: one.Item2);
        AssertClose(model.Steady(1e7), model.Graph, new() { Limit = WalkLimit.Fast }, 1e-5);
        AssertClose(model.Steady(1e-7), model.Graph, new() { Limit = WalkLimit.Slow }, 1e-5);
        AssertClose(model.Steady(3, WalkerKind.Degree), model.Graph, new() { Walker = WalkerKind.Degree }, 1e-10);
    });

    [Fact]
    public void The_slow_limit_of_switching_edges_needs_no_list_of_graphs() =>
        AssertClose(Shares(Switching, new() { Rate = 1e-9 }), Switching, new() { Limit = WalkLimit.Slow }, 1e-7);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Simulated_intervals_cover_the_exact_shares(bool switching) => AssertCoverage(seed =>
    {
        var graph = switching ? Switching : new PlainModel(seed).Graph;
        return WalkAnalysis.Simulate(graph, new() { Runs = 64, Duration = 200, Seed = seed }).Vertices
            .OrderBy(one => one.Vertex)
            .Zip(Shares(graph, new()), (one, exact) => one.Low <= exact && exact <= one.High);
    });

    [Theory]
    [InlineData(1)]
    [InlineData(40)]
    public void Estimated_intervals_cover_the_truth(int runs) => AssertCoverage(seed =>
    {
        var options = new EstimateOptions { Runs = runs, Duration = 4000 / runs, Edges = [new("b", "a")], Seed = seed };
        return WalkAnalysis.Estimate(Switching.WithLabels([("c", "x")]), options with { Origin = "a" }).Estimates
            .Select(one => one.Low <= 0.25 && 0.25 <= one.High);
    });

    [Fact]
    public void A_trace_is_walked_in_continuous_time()
    {
        using var folder = new TempFolder();
        var path = folder.Write("t.csv", "source,target,start,end\na,b,0,0.25\na,b,0.1,0.5\nc,d,0,3\n");
        var trace = InputReader.ReadDynamicGraph([path], options: new() { Step = Step.Parse("1") });

        var result = WalkAnalysis.Simulate(trace, new() { Origin = "a", Runs = 20_000 });

        // At time t it has crossed with chance (1 - e^-2t) / 2, and from 0.5 on it stays.
        var expected = 0.25 - ((1 - Math.Exp(-1)) / 4) + (2.5 * (1 - Math.Exp(-1)) / 2);
        Assert.Equal(expected, result.Vertices.Single(one => one.Vertex == "b").Residence, 0.03);
    }

    [Theory]
    [InlineData(DynamicsKind.Markov)]
    [InlineData(DynamicsKind.EdgeMarkov)]
    public void A_fitted_rate_is_changes_over_time(DynamicsKind kind) => AssertClose(
        Shares(DynamicGraph.FromSwitchingEdges([new(new("a", "b"), 1, 0), new(new("b", "c"), 1, 0.5)]), new()),
        DynamicGraph.FromGraph(Sketch.Graph("a-b 111111", "b-c 101101")),
        new() { Dynamics = kind },
        1e-12);

    [Fact]
    public void A_mutated_model_or_label_file_gives_a_result_or_an_input_error()
    {
        using var folder = new TempFolder();
        string[] samples =
        [
            """{"graphs":[[["a","b"],["b",3]],[["a",3]]],"rates":[[0,1],[2,0]]}""",
            """{"vertices":["a"],"graphs":[[["a","b"]],[]],"transitions":[[0,1,1],[1,0,2]]}""",
            """{"edges":[{"source":"a","target":"b","up":1,"down":2}]}""",
            "vertex,label\na,x\nb,y\n",
        ];
        var scraps = Gen.OneOf("", "-", "0", "9", "1e999", "\"", "[", "]", ",", "null", "\\ud800", "\n", "{}");
        var refused = 0;
        Gen.Select(Gen.Int[0, 3], Gen.Int[0, 999], Gen.Int[0, 1], scraps).ForAll(800, edit =>
        {
            var at = edit.Item2 % samples[edit.Item1].Length;
            var text = samples[edit.Item1].Remove(at, edit.Item3).Insert(at, edit.Item4);
            var model = folder.Write("m", edit.Item1 < 3 ? text : samples[0]);
            var labels = folder.Write("l", edit.Item1 < 3 ? samples[3] : text);
            try
            {
                Assert.Equal(1, Shares(InputReader.ReadDynamicGraph([model], labels: labels), new()).Sum(), 1e-9);
            }
            catch (InputException)
            {
                refused++;
            }
        });
        Assert.InRange(refused, 1, 799);
    }

    [RealDataFact]
    public void On_haggle_a_degree_walker_is_even_at_three_rates()
    {
        var graph = InputReader.ReadDynamicGraph(
            [RealData.PathOf("contacts/haggle-cambridge.tsv")], options: new() { Step = Step.Parse("1d") });
        foreach (var rate in new[] { 0.01, 1, 100 })
        {
            var result = WalkAnalysis.Simulate(graph, new() { Walker = WalkerKind.Degree, Rate = rate, Runs = 10_000 });
            var times = result.Distribution;
            output.WriteLine($"Haggle at {rate}: {times[0].Time:F3}, {times[17].Time:F3}, {times[^1].Time:F3} days");
            Assert.All(result.Vertices, one => Assert.Equal(1.0 / 36, one.Share, 2 * (one.High - one.Share)));
        }
    }

    private static double[] Shares(DynamicGraph graph, SteadyOptions options) =>
        [.. WalkAnalysis.Steady(graph, options).Vertices.OrderBy(one => one.Vertex).Select(one => one.Share)];

    private static void AssertClose(double[] expected, DynamicGraph graph, SteadyOptions options, double error) =>
        Assert.InRange(expected.Zip(Shares(graph, options), (a, b) => Math.Abs(a - b)).Max(), 0, error);

    private void AssertCoverage(Func<int, IEnumerable<bool>> covers)
    {
        var coverage = Enumerable.Range(0, 400).SelectMany(covers).Average(covered => covered ? 1 : 0);
        output.WriteLine($"Coverage {coverage:F3}");
        Assert.InRange(coverage, 0.925, 0.975);
    }
}
