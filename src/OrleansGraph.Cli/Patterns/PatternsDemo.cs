using OrleansGraph.Mining.Patterns;
using OrleansGraph.Patterns;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary>The demo of <c>patterns</c>: a short form of the paper's experiment on boundaries.</summary>
internal static class PatternsDemo
{
    public static DemoCase Create(int seed)
    {
        var plan = new BoundaryExperiment(Increments: 10, Vertices: 200);
        var stream = plan.Generate(seed);
        return new DemoCase(
            $"Which structures recur? Two are planted in {plan.Increments} daily batches of random labelled links, and "
                + "most instances of the first are split between two days.",
            PatternsAnalysis.Kind,
            stream.ToDataset(new InputOptions { Start = "2026-03-01" }),
            new PatternsOptions { Iterations = 2, Top = 1 },
            (result, output) => Compare(stream, (PatternsResult)result, output));
    }

    private static void Compare(PlantedStream stream, PatternsResult result, TextWriter output)
    {
        var table = new TextTable("Planted", ">Instances", ">Found", ">Across days");
        foreach (var planted in stream.Patterns)
        {
            var found = result.Patterns.FirstOrDefault(pattern => planted.Is(pattern.Structure));
            table.Add(
                planted.Structure.Describe(planted.Edges.Count),
                Words.Number(planted.Instances.Count),
                Words.Number(found?.Instances.Count ?? 0),
                Words.Number(found?.Spanning ?? 0));
        }

        table.WriteTo(output);
    }
}
