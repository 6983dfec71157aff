using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Walks;
using OrleansGraph.Reports;
using OrleansGraph.Walks;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph walk steady|simulate|estimate</c>.</summary>
internal sealed class WalkModule : IAnalysisModule
{
    public const string Inputs =
        "A Markov model as JSON, edge lists, a folder with a file for each snapshot, or - for standard input.";

    public string Name => "walk";

    public Command CreateCommand(CommandContext context) =>
        new(Name, "Find where a random walker spends its time on a changing graph (CTRW).")
        {
            Steady(context),
            Simulate(context),
            Estimate(context),
        };

    public IEnumerable<Command> CreateGenerators(CommandContext context) => [WalkGenerators.Lattice(context)];

    public DemoCase CreateDemo(int seed) => WalkDemo.Create(seed);

    private static Command Steady(CommandContext context) => new AnalysisCommand<SteadyOptions, SteadyResult>
    {
        Kind = WalkAnalysis.SteadyKind,
        Name = "steady",
        Description = "Solve for the share of its time that a walker spends at each vertex in the long run.",
        Inputs = Inputs,
        Options = WalkOptionSets.Steady(),
        InputOptions = InputOptionSet.ForGraphs(),
        Read = call => DynamicGraphReader.Read(call.Scan),
        View = result => new SteadyView(result),
        Export = WalkExport.Of,
        Top = options => options.Top,
    }.Create(context);

    private static Command Simulate(CommandContext context) => new AnalysisCommand<SimulateOptions, SimulateResult>
    {
        Kind = WalkAnalysis.SimulateKind,
        Name = "simulate",
        Description = "Run many walkers on a model or a recorded trace, and measure their time at each vertex.",
        Inputs = Inputs,
        Options = WalkOptionSets.Sampling(new SimulateOptions()),
        InputOptions = InputOptionSet.ForGraphs(),
        Read = call => DynamicGraphReader.Read(call.Scan),
        View = result => new SimulateView(result),
        Export = WalkExport.Of,
        Top = options => options.Top,
    }.Create(context);

    private static Command Estimate(CommandContext context)
    {
        var labels = new FileOption("--labels", "A table of vertices and their labels.");
        return new AnalysisCommand<EstimateOptions, EstimateResult>
        {
            Kind = WalkAnalysis.EstimateKind,
            Name = "estimate",
            Description = "Sample the share of vertices with a label, or the share of time that an edge exists.",
            Inputs = Inputs,
            Options = WalkOptionSets.Estimate(),
            InputOptions = InputOptionSet.ForGraphs(),
            Files = [labels],
            Read = call => DynamicGraphReader.Read(call.Scan, call.Parsed.GetValue(labels)),
            View = result => new EstimateView(result),
            Export = WalkExport.Of,
            Top = options => options.Top,
        }.Create(context);
    }
}
