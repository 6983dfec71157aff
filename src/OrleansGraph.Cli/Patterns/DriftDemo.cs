using OrleansGraph.Mining.Patterns;
using OrleansGraph.Patterns;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary>The demo of <c>drift</c>: a short form of the paper's experiment on cycles.</summary>
internal static class DriftDemo
{
    public static DemoCase Create(int seed)
    {
        var plan = new CycleExperiment(Increments: 24, Vertices: 200, Patterns: 4, Duration: 2);
        return new DemoCase(
            $"How do the structures change? In {plan.Increments} daily batches, {plan.Patterns} of them take "
                + $"turns of {plan.Duration} days, so the stream repeats every {plan.Period} days.",
            DriftAnalysis.Kind,
            plan.Generate(seed).ToDataset(new InputOptions { Start = "2026-03-01" }),
            new DriftOptions(),
            (result, output) => new DriftView((DriftResult)result).WriteText(output, OutputOptions.TableRows));
    }
}
