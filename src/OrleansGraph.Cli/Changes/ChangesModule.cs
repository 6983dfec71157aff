using System.CommandLine;
using OrleansGraph.Changes;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Changes;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph changes</c>.</summary>
internal sealed class ChangesModule : IAnalysisModule
{
    public string Name => ChangesResult.Name;

    public Command CreateCommand(CommandContext context)
    {
        var coordinates = new CoordinatesOption();
        return new AnalysisCommand<ChangesOptions, ChangesResult>
        {
            Kind = ChangesAnalysis.Kind,
            Description = "Find the links that failed, recovered or flapped together (cSTAG).",
            Inputs = "Edge lists with times, a folder with a file for each snapshot, or - for standard input.",
            Options = Options(),
            InputOptions = InputOptionSet.ForGraphs(),
            Files = [coordinates],
            Read = call => coordinates.ReadWith(call, () => EdgeListReader.Read(call.Scan)),
            View = result => new ChangesView(result),
            Export = ChangesExport.Of,
            Top = options => options.Top,
        }.Create(context);
    }

    public IEnumerable<Command> CreateGenerators(CommandContext context) => ChangesGenerators.Create(context);

    public DemoCase CreateDemo(int seed) => ChangesDemo.Create(seed);

    private static OptionSet<ChangesOptions> Options() => new OptionSet<ChangesOptions>(new())
        .Integer("--window", "The snapshots in a window.", o => o.Window, (o, n) => o with { Window = n })
        .Integer(
            "--increment",
            "The snapshots between windows.",
            o => o.Increment,
            (o, n) => o with { Increment = n })
        .Choice<CombinationMethod>(
            "--method",
            "How time and space are combined.",
            o => o.Method,
            (o, method) => o with { Method = method })
        .Choice<Linkage>(
            "--linkage",
            "How links are clustered.",
            o => o.Linkage,
            (o, linkage) => o with { Linkage = linkage })
        .Integer(
            "--min-size",
            "The fewest links in a region. 1 also shows links that changed alone.",
            o => o.MinSize,
            (o, n) => o with { MinSize = n })
        .Integer("--top", "How many regions to give.", _ => "10 in a table, else all", (o, n) => o with { Top = n })
        .Choice<TemporalDistance>(
            "--time-distance",
            "Whether waveforms must have the same shape to be close.",
            o => o.TimeDistance,
            (o, distance) => o with { TimeDistance = distance })
        .Number(
            "--time-width",
            "The share of a window in which a region's links may differ.",
            _ => 0,
            (o, width) => o with { TimeWidth = width })
        .Number(
            "--space-width",
            "How far apart a region's links may be, as a share of --depth.",
            _ => "touching for single linkage, else 0.25",
            (o, width) => o with { SpaceWidth = width })
        .Number(
            "--width",
            "The paper's one width, for time and space alike.",
            _ => "the two widths above",
            (o, width) => o with { Width = width })
        .Number(
            "--space-weight",
            "The weight of space in the soft method.",
            o => o.SpaceWeight,
            (o, weight) => o with { SpaceWeight = weight })
        .Integer("--depth", "The longest path that is searched.", o => o.Depth, (o, n) => o with { Depth = n })
        .Integer(
            "--union-window",
            "Measure paths on fixed blocks of so many snapshots.",
            _ => "on each window",
            (o, n) => o with { UnionWindow = n })
        .Number(
            "--merge-edges",
            "The share of links in which regions of adjacent windows may differ and merge.",
            o => o.MergeEdges,
            (o, share) => o with { MergeEdges = share })
        .Number(
            "--merge-time",
            "The distance between their waveforms at which they still merge.",
            o => o.MergeTime,
            (o, distance) => o with { MergeTime = distance })
        .Flag("--raw", "Give the paper's regions, with the echoes of each event.", o => o with { Raw = true })
        .Integer("--seed", "Taken for the sake of scripts; this analysis is not random.", _ => 1, (o, _) => o);
}
