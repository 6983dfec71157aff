using CsCheck;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Walks;
using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Tests;

public class CommunitiesTests(Xunit.Abstractions.ITestOutputHelper output)
{
    [Fact]
    public void The_block_solver_agrees_with_a_dense_one() => Gen.Select(Gen.Int, Gen.Int[-4, 3]).ForAll(10, one =>
    {
        var graph = one.Item1 % 2 == 0
            ? new PlainModel(one.Item1, 20, 9).Graph
            : DynamicGraph.From(new PlantedCommunities { Vertices = 20, Snapshots = 9 }.ToDataset(one.Item1), default);
        var options = new CommunitiesOptions { K = 4, Rate = Math.Pow(10, one.Item2), Tolerance = 1e-6 };
        var result = CommunitiesAnalysis.Run(graph, options);
        var dense = new CommunitiesSteps(graph, options, default).Problem.SolveDensely(4).Values;

        Assert.NotEqual(0, result.Iterations);
        Assert.All(dense[..3].Index(), exact =>
            Assert.Equal(exact.Item, 1 - result.Eigenvalues[exact.Index + 1], 1e-6 * exact.Item));
    });

    [Theory]
    [InlineData(2, 10)]
    [InlineData(3, 20)]
    [InlineData(6, 40)]
    public void Planted_communities_and_their_moves_are_found(int communities, int snapshots)
    {
        var plan = new PlantedCommunities { Communities = communities, Snapshots = snapshots };
        var result = CommunitiesAnalysis.Run(DynamicGraph.From(plan.ToDataset(5), default));
        var agreement = Agreement.Nmi([.. plan.Compare(result)]);

        output.WriteLine($"Planted NMI {agreement:F3}");
        Assert.InRange(agreement, 0.9, 1.001);
        Assert.Equal(plan.Movers, result.Moves.Count);
    }

    [Fact]
    public void The_cut_of_two_bridged_triangles_is_four_sevenths()
    {
        var result = CommunitiesAnalysis.Run(DynamicGraph.FromGraph(Sketch.Graph("a-b b-c a-c c-d d-e e-f d-f 1")));

        Assert.Equal(["a", "b", "c"], result.Communities[0].Members.Select(member => member.Vertex));
        Assert.Equal(4.0 / 7, result.NormalisedCut, 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(int.MaxValue)]
    public void A_restart_before_every_unit_changes_nothing(int maxSaved)
    {
        var graph = DynamicGraph.From(new PlantedCommunities { Vertices = 40 }.ToDataset(1), default);
        var state = Fresh().Start();
        while (Fresh().Plan(state) is [var unit])
        {
            state = Packing.Unpack<ClusteringState>(Packing.Pack(Fresh().Run(unit, default)));
        }

        Assert.Equal(
            ModelJson.ToText(CommunitiesAnalysis.Run(graph)), ModelJson.ToText(Fresh().Finish(state, default)));

        CommunitiesSteps Fresh() => new(graph, new(), default) { MaxSaved = maxSaved };
    }

    [RealDataFact]
    public void The_school_falls_into_its_classes()
    {
        var path = RealData.PathOf("contacts/primaryschool.csv.gz");
        var graph = InputReader.ReadDynamicGraph(
            [path], options: new() { Columns = "time,source,target", Step = Step.Parse("1h") });
        using var text = new StreamReader(InputFiles.Expand([path])[0].Open());
        var classes = text.ReadToEnd().Trim().Split('\n').Select(line => line.Trim().Split('\t'))
            .SelectMany(row => new[] { (row[1], row[3]), (row[2], row[4]) }).Distinct().ToDictionary();

        var agreement = Agreement.Nmi([.. CommunitiesAnalysis.Run(graph, new() { K = 10 }).Vertices
            .Select(one => (classes[one.Vertex], one.Community)).Where(one => one.Item1 != "Teachers")]);

        output.WriteLine($"School NMI {agreement:F3}");
        Assert.InRange(agreement, 0.95, 1.001);
    }

    [RealDataFact]
    public void Massachusetts_and_Kansas_are_apart()
    {
        var usual = CommunitiesAnalysis.Run(
            InputReader.ReadDynamicGraph([RealData.PathOf("congress")]),
            new() { K = 2, Rate = 1e-4, Coupling = Coupling.Uniform }).Vertices;

        Assert.Equal(2, usual.Where(one => one.Vertex is "MA" or "KS").DistinctBy(one => one.Community).Count());
    }
}
