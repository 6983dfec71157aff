using OrleansGraph.Formats;
using OrleansGraph.Mining.Patterns;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Tests;

public class PatternsTests
{
    [Fact]
    public void All_625_instances_are_found_and_without_the_boundary_the_other_pattern_wins()
    {
        var stream = new BoundaryExperiment().Generate(1);
        var graph = LabelledGraph.From(stream.ToDataset());
        var best = PatternsAnalysis.Run(graph).Patterns[0];
        var blind = PatternsAnalysis.Run(graph, new() { NoBoundary = true }).Patterns[0];
        var (ranking, stage) = (new GlobalRanking(), new Stage(graph, new(), 0));
        var planted = Pattern.Of(stream.Patterns[0].Structure, label => Array.IndexOf(graph.Labels, label));
        while (ranking.Increments < 50)
        {
            stage.Stream.Add(ranking, [planted], default);
        }

        Assert.Equal(Sets(stream.Patterns[0].Instances), Sets(best.Instances));
        Assert.Equal((625, 500), (ranking.Leaders[0].Instances, best.Spanning));
        Assert.True(PlainGraphs.IsRealAndDisjoint(best, graph));
        Assert.Equal(Sets(stream.Patterns[1].Instances), Sets(blind.Instances));

        static IEnumerable<string> Sets(IEnumerable<IEnumerable<string>> instances) =>
            instances.Select(names => string.Join(' ', names.Order())).Order();
    }

    [Theory]
    [InlineData(6, 1, 12)]
    [InlineData(6, 6, 2)]
    [InlineData(1, 1, null)]
    public void A_cycles_period_is_found_and_a_steady_stream_has_no_drift(int patterns, int group, int? period)
    {
        var graph = LabelledGraph.From(new CycleExperiment(36, 200, patterns, Duration: 2).Generate(1).ToDataset());
        var result = DriftAnalysis.Run(graph, new() { Group = group });

        Assert.Equal((period, period is null), (result.Period, result.Drifts.Count == 0));
    }

    [Fact]
    public void Hubs_of_10000_like_neighbours_take_little_memory()
    {
        using var folder = new TempFolder();
        var rows = Enumerable.Range(0, 20_000).Select(leaf => $"hub{leaf % 2},leaf{leaf}\n");
        var graph = InputReader.ReadLabelledGraph([folder.Write("hubs", "source,target\n" + string.Concat(rows))]);
        var before = GC.GetAllocatedBytesForCurrentThread();

        var best = PatternsAnalysis.Run(graph, new() { MaxSize = 12, Top = 1 }, new() { Threads = 1 }).Patterns[0];

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500 << 20);
        Assert.Equal((12, 2), (best.Vertices.Count, best.Instances.Count));
    }

    [Fact]
    public void Thick_bundles_are_found_among_the_thin_ones_of_a_repetitive_graph()
    {
        using var folder = new TempFolder();
        var random = new SeededRandom(1);
        var thin = Enumerable.Range(0, 90).Select(_ => $"{random.Next(30)},{random.Next(30)}\n");
        var thick = Enumerable.Range(0, 30).Where(vertex => vertex % 3 > 0)
            .SelectMany(vertex => Enumerable.Repeat($"{vertex - 1},{vertex}\n", 25));
        var file = folder.Write("messages", "source,target\n" + string.Concat(thin.Concat(thick)));
        var graph = InputReader.ReadLabelledGraph([file]);

        var best = PatternsAnalysis.Run(graph).Patterns[0];

        Assert.True(new HostGraph(FlatGraph.Of(graph)).IsRepetitive);
        Assert.Equal((3, 50, 10), (best.Vertices.Count, best.Edges.Count, best.Instances.Count));
        Assert.True(PlainGraphs.IsRealAndDisjoint(best, graph));
    }

    /// <summary>
    /// The floors are C Subdue's values, with two exceptions. It does not finish the cliques. For groups.g it prints
    /// 20.0479, having missed its pattern's seven negative instances; the floor is that pattern's value with them.
    /// </summary>
    [RealDataTheory]
    [InlineData("carbon.g", 2.81667)]
    [InlineData("chemical_340.g", 1.23943)]
    [InlineData("Chemical_340", 1.23943)]
    [InlineData("citeseer.g", 1.05995)]
    [InlineData("groups.g", 8.71875)]
    [InlineData("house.g", 3.25926)]
    [InlineData("mutag.g", 1.79954)]
    [InlineData("mutag_posneg.g", 1.88317)]
    [InlineData("overlap.g", 1.4375)]
    [InlineData("sample.g", 1.77273)]
    [InlineData("subgen_4CLIQ_20.g", 1)]
    [InlineData("subgen_5PATH_20.g", 1.10722)]
    public void The_best_value_is_at_least_C_Subdues_and_all_instances_are_real(string file, double floor)
    {
        var graph = InputReader.ReadLabelledGraph([RealData.PathOf("labelled/" + file)]);
        var patterns = PatternsAnalysis.Run(graph).Patterns;

        Assert.True(patterns[0].Value >= floor - 5e-6);
        Assert.All(patterns, pattern => Assert.True(PlainGraphs.IsRealAndDisjoint(pattern, graph)));
    }

    [RealDataTheory]
    [InlineData("sample.g", Measure.Mdl, 1.86819)]
    [InlineData("house.g", Measure.Cover, 1)]
    public void The_other_measures_give_C_Subdues_values(string file, Measure measure, double value)
    {
        var graph = InputReader.ReadLabelledGraph([RealData.PathOf("labelled/" + file)]);

        Assert.Equal(value, PatternsAnalysis.Run(graph, new() { Measure = measure }).Patterns[0].Value, 5);
    }
}
