using OrleansGraph.Mining;
using OrleansGraph.Mining.Walks;
using OrleansGraph.Reports;
using OrleansGraph.Walks;

namespace OrleansGraph.Cli;

/// <summary>The demo of <c>walk</c>: a census of a flickering network whose few hubs have most of the links.</summary>
internal static class WalkDemo
{
    private const int Vertices = 100;
    private const int Hubs = 10;

    public static DemoCase Create(int seed)
    {
        var (random, model, labels) = (new SeededRandom(seed), new MarkovModel(), new VertexLabels());
        for (var vertex = 0; vertex < Vertices; vertex++)
        {
            var name = PlantedCommunities.NameOf(vertex);
            labels.Pairs.Add((name, vertex < Hubs ? "hub" : "leaf"));
            if (vertex > 0)
            {
                var edge = new Edge(PlantedCommunities.NameOf(random.Next(Math.Min(vertex, Hubs))), name);
                model.AddSwitch(new SwitchingEdge(edge, 0.2 + random.NextDouble(), 0.2 + random.NextDouble()), name);
            }
        }

        var watched = model.Switches[new Edge("v0", "v1")];
        var dataset = model.ToDataset().With(VertexLabels.Part, labels);
        return new DemoCase(
            $"Can a walker take a fair census? {Hubs} of {Vertices} vertices are hubs, which every link touches, "
                + "and the links come and go.",
            WalkAnalysis.EstimateKind,
            dataset,
            new EstimateOptions { Label = "hub", Edges = [watched.Edge], Runs = 200, Seed = seed },
            (result, output) => Compare(dataset, watched, (EstimateResult)result, output));
    }

    private static void Compare(Dataset dataset, SwitchingEdge watched, EstimateResult result, TextWriter output)
    {
        var table = new TextTable("Share of", ">Planted", ">Found", WalkPhrases.IntervalHeading(result.Options));
        foreach (var estimate in result.Estimates)
        {
            var planted = estimate.Edge is null ? (double)Hubs / Vertices : watched.Up / (watched.Up + watched.Down);
            table.Add(
                EstimateView.SubjectOf(estimate),
                WalkPhrases.Share(planted),
                WalkPhrases.Share(estimate.Share ?? 0),
                WalkPhrases.Interval(estimate.Low, estimate.High));
        }

        var biased = WalkAnalysis.Estimate(
            DynamicGraph.From(dataset, default), result.Options with { Walker = WalkerKind.Constant, Edges = [] });
        table.WriteTo(output);
        output.WriteLine();
        output.WriteLine(
            $"A walker of constant rate would put the hubs at {WalkPhrases.Share(biased.Estimates[0].Share ?? 0)}.");
    }
}
