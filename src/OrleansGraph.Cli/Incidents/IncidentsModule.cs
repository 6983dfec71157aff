using System.CommandLine;
using OrleansGraph.Anomalies;
using OrleansGraph.Formats;
using OrleansGraph.Incidents;
using OrleansGraph.Mining.Incidents;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph incidents</c>.</summary>
internal sealed class IncidentsModule : IAnalysisModule
{
    public string Name => IncidentsResult.Name;

    public Command CreateCommand(CommandContext context)
    {
        var graph = new FileOption("--graph", "The network of metrics at vertices: an edge list or adjacency matrix.");
        var coordinates = new CoordinatesOption();
        return new AnalysisCommand<IncidentsOptions, IncidentsResult>
        {
            Kind = IncidentsAnalysis.Kind,
            Description = "Find the few things that really happened, and where each began.",
            Inputs =
                "Tables of metrics at vertices or on edges, or edge lists with times. Together they make one graph.",
            Options = Options(),
            InputOptions = InputOptionSet.ForGraphs(),
            Files = [graph, coordinates],
            Read = call => coordinates.ReadWith(call, () => MetricsReader.Read(call.Scan, call.Parsed.GetValue(graph))),
            View = result => new IncidentsView(result),
            Export = IncidentsExport.Of,
            Top = options => options.Top,
        }.Create(context);
    }

    public IEnumerable<Command> CreateGenerators(CommandContext context) => [IncidentsGenerators.Create(context)];

    public DemoCase CreateDemo(int seed) => IncidentsDemo.Create(seed);

    private static OptionSet<IncidentsOptions> Options() => new OptionSet<IncidentsOptions>(new())
        .Choice<Sensitivity>(
            "--sensitivity",
            "How much evidence makes an incident. High finds weaker ones, and more by chance.",
            o => o.Sensitivity,
            (o, sensitivity) => o with { Sensitivity = sensitivity })
        .Text(
            "--tail",
            "DIRECTIONS",
            "The harmful direction: high, low or both, or for each metric as in latency=high,speed=low.",
            "both, helped by well-known names",
            (o, text) => o with { Tail = text })
        .Choice<Season>(
            "--season", "The rhythm of the readings.", o => o.Season, (o, season) => o with { Season = season })
        .Integer("--top", "How many of the worst incidents to keep.", _ => "all", (o, n) => o with { Top = n });
}
