using System.CommandLine;
using OrleansGraph.Mining.Patterns;
using OrleansGraph.Patterns;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph drift</c>.</summary>
internal sealed class DriftModule : IAnalysisModule
{
    public string Name => DriftResult.Name;

    public Command CreateCommand(CommandContext context) => new AnalysisCommand<DriftOptions, DriftResult>
    {
        Kind = DriftAnalysis.Kind,
        Description = "Find how the structures that recur in a labelled stream drift or cycle (median graphs).",
        Inputs = SearchOptionSet.Inputs,
        Options = Options(),
        InputOptions = SearchOptionSet.ForInput(),
        Read = SearchOptionSet.Read,
        View = result => new DriftView(result),
        Export = PatternsExport.Of,
        Top = options => options.Top,
    }.Create(context);

    public IEnumerable<Command> CreateGenerators(CommandContext context) => [PatternsGenerators.Cycle(context)];

    public DemoCase CreateDemo(int seed) => DriftDemo.Create(seed);

    private static OptionSet<DriftOptions> Options() => new OptionSet<DriftOptions>(new())
        .Integer("--group", "The increments that each median stands for.", o => o.Group, (o, n) => o with { Group = n })
        .Choice<Ranking>(
            "--ranking",
            "Make a median of each increment's best pattern, or of the best of the whole stream so far.",
            o => o.Ranking,
            (o, ranking) => o with { Ranking = ranking })
        .Integer(
            "--leaders",
            "The patterns in a median of the global ranking.",
            o => o.Leaders,
            (o, n) => o with { Leaders = n })
        .Number(
            "--tolerance",
            "The distance between successive medians that does not count as drift.",
            o => o.Tolerance,
            (o, distance) => o with { Tolerance = distance })
        .Integer("--top", "How many rows a table shows.", _ => OutputOptions.TableRows, (o, n) => o with { Top = n })
        .WithSearch();
}
