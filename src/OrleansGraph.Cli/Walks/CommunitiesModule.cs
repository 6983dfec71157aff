using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Walks;
using OrleansGraph.Reports;
using OrleansGraph.Walks;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph communities</c>.</summary>
internal sealed class CommunitiesModule : IAnalysisModule
{
    private enum Switch
    {
        On,
        Off,
    }

    public string Name => CommunitiesResult.Name;

    public Command CreateCommand(CommandContext context) => new AnalysisCommand<CommunitiesOptions, CommunitiesResult>
    {
        Kind = CommunitiesAnalysis.Kind,
        Description = "Find who belongs together, and when (spatio-temporal clustering).",
        Inputs = WalkModule.Inputs,
        Options = Options(),
        InputOptions = InputOptionSet.ForGraphs(),
        Read = call => DynamicGraphReader.Read(call.Scan),
        View = result => new CommunitiesView(result),
        Export = WalkExport.Of,
        Top = options => options.Top,
    }.Create(context);

    public IEnumerable<Command> CreateGenerators(CommandContext context) => [WalkGenerators.Communities(context)];

    public DemoCase CreateDemo(int seed) => CommunitiesDemo.Create(seed);

    private static OptionSet<CommunitiesOptions> Options() => new OptionSet<CommunitiesOptions>(new())
        .Integer("--k", "The number of communities.", _ => "at the widest eigengap", (o, n) => o with { K = n })
        .Integer("--max-k", "The most that the eigengap may choose.", o => o.MaxK, (o, n) => o with { MaxK = n })
        .Number(
            "--rate",
            "The walker's rate. A slow walker clusters vertices, and a fast one time.",
            _ => "from the data",
            (o, rate) => o with { Rate = rate })
        .Choice<Coupling>(
            "--coupling",
            "How strongly a vertex is tied to itself in the next snapshot.",
            o => o.Coupling,
            (o, coupling) => o with { Coupling = coupling })
        .Choice<Switch>(
            "--refine",
            "Date each vertex's moves by its own edges. It is on for a recording unless --rate is given.",
            _ => null,
            (o, choice) => o with { Refine = choice == Switch.On })
        .Flag(
            "--unweighted",
            "Give every edge the weight 1, not its value or count.",
            o => o with { Unweighted = true })
        .Number(
            "--tolerance",
            "The residual to reach, relative to the first unused eigenvalue's distance from 1.",
            o => o.Tolerance,
            (o, tolerance) => o with { Tolerance = tolerance })
        .Integer(
            "--max-iterations",
            "The most iterations of the eigensolver.",
            o => o.MaxIterations,
            (o, n) => o with { MaxIterations = n })
        .Integer("--top", "How many communities to give.", _ => "10 in a table, else all", (o, n) => o with { Top = n })
        .Integer("--seed", "The seed of the random choices.", o => o.Seed, (o, n) => o with { Seed = n });
}
