using System.CommandLine;
using OrleansGraph.Anomalies;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Anomalies;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph anomalies</c>.</summary>
internal sealed class AnomaliesModule : IAnalysisModule
{
    public string Name => AnomaliesResult.Name;

    public Command CreateCommand(CommandContext context)
    {
        var graph = new FileOption("--graph", "The network of readings at vertices: an edge list or adjacency matrix.");
        var coordinates = new CoordinatesOption();
        return new AnalysisCommand<AnomaliesOptions, AnomaliesResult>
        {
            Kind = AnomaliesAnalysis.Kind,
            Description = "Find where and when the values were unusual (NetSpot).",
            Inputs = "Edge lists with times, or with --graph readings at vertices: one a row, or a column a vertex.",
            Options = Options(),
            InputOptions = InputOptionSet.ForGraphs(),
            Files = [graph, coordinates],
            Read = call => coordinates.ReadWith(call, () =>
                ReadingsReader.Read(call.Scan, call.Parsed.GetValue(graph), call.Parsed.GetValue<string>("--metric"))),
            View = result => new AnomaliesView(result),
            Export = AnomaliesExport.Of,
            Top = options => options.Top,
        }.Create(context);
    }

    public IEnumerable<Command> CreateGenerators(CommandContext context) => [AnomaliesGenerators.Create(context)];

    public DemoCase CreateDemo(int seed) => AnomaliesDemo.Create(seed);

    private static OptionSet<AnomaliesOptions> Options() => new OptionSet<AnomaliesOptions>(new())
        .Text("--metric", "NAME", "The metric to analyse.", "the only one", (o, name) => o with { Metric = name })
        .Choice<Tail>("--tail", "Which values are unusual.", o => o.Tail, (o, tail) => o with { Tail = tail })
        .Number("--mu", "The p-value below which a reading scores positive.", o => o.Mu, (o, mu) => o with { Mu = mu })
        .Choice<Season>(
            "--season", "Which readings are compared.", o => o.Season, (o, season) => o with { Season = season })
        .Flag("--scores", "The values are anomaly scores already.", o => o with { Scores = true })
        .Flag("--missing-as-zero", "Take a missing reading for 0.", o => o with { MissingAsZero = true })
        .Number(
            "--min-score",
            "The least score of a region.",
            _ => "the least that is significant",
            (o, score) => o with { MinScore = score })
        .Integer(
            "--top",
            "How many of the best regions to find, significant or not.",
            _ => "the significant ones, or 10 without the test",
            (o, n) => o with { Top = n })
        .Choice<SearchMethod>("--search", "How to search.", o => o.Search, (o, search) => o with { Search = search })
        .Choice<SeedStrategy>("--seeds", "Where NetSpot starts.", o => o.Seeds, (o, seeds) => o with { Seeds = seeds })
        .Integer(
            "--failures",
            "How many regions in a row must fall short before NetSpot stops.",
            o => o.Failures,
            (o, n) => o with { Failures = n })
        .Integer(
            "--permutations",
            "How many shuffles give the p-values. 0 turns the test off.",
            o => o.Permutations,
            (o, n) => o with { Permutations = n })
        .Number("--alpha", "The greatest significant p-value.", o => o.Alpha, (o, alpha) => o with { Alpha = alpha })
        .Integer("--seed", "The seed of the random choices.", o => o.Seed, (o, seed) => o with { Seed = seed });
}
