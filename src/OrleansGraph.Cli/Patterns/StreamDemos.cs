using OrleansGraph.Mining.Patterns;
using OrleansGraph.Patterns;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary>The demos of <c>patterns</c> and <c>drift</c>: short forms of the paper's two experiments.</summary>
internal static class StreamDemos
{
    private const int Vertices = 200;

    private static InputOptions Daily => new() { Start = "2026-03-01" };

    public static DemoCase Patterns(int seed)
    {
        var plan = new BoundaryExperiment(Increments: 10, Vertices);
        var stream = plan.Generate(seed);
        return new DemoCase(
            $"Which structures recur? Two are planted in {plan.Increments} daily batches of random labelled links, and "
                + "most instances of the first are split between two days.",
            PatternsAnalysis.Kind,
            stream.ToDataset(Daily),
            new PatternsOptions { Iterations = 2, Top = 1 },
            (result, output) => Compare(stream, (PatternsResult)result, output));
    }

    public static DemoCase Drift(int seed)
    {
        var plan = new CycleExperiment(Increments: 24, Vertices, Patterns: 4, Duration: 2);
        return new DemoCase(
            $"How do the structures change? In {plan.Increments} daily batches, {plan.Patterns} of them take "
                + $"turns of {plan.Duration} days, so the stream repeats every {plan.Period} days.",
            DriftAnalysis.Kind,
            plan.Generate(seed).ToDataset(Daily),
            new DriftOptions(),
            (result, output) => new DriftView((DriftResult)result).WriteText(output, OutputOptions.TableRows));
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
