using System.CommandLine;
using OrleansGraph.Server;
using static OrleansGraph.Cli.RemoteServer;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph graph</c>.</summary>
internal static class GraphCommands
{
    public static Command Create(CommandContext context)
    {
        var at = new OptionSet<string>("")
            .Text("--at", "TIME", "The time to look at.", "the last snapshot", (_, time) => Path($"at={time}"));
        var off = new OptionSet<bool>(false).Flag("--off", "Undo it.", _ => true);
        return new Command("graph", $"Work with the graphs on a server, with a tenant's key in {KeyVariable}.")
        {
            CreateCreate(context),
            Of("list", "List the graphs.")
                .Run(call => call.Print(call.Server.Get<GraphList>("graphs"), list => ServiceTables.Of(list.Graphs))),
            Of("show GRAPH", "Show a graph.")
                .Run(call => call.Print(call.Server.Get<GraphInfo>(Path($"graphs/{call.Names[0]}")), ServiceTables.Of)),
            Of("close GRAPH TIME", "Move the watermark, which closes the snapshots that end by then.")
                .Run(call => call.Print(Close(call.Server, call.Names[0], call.Names[1]), ServiceTables.Of)),
            Of("export GRAPH", "Write all of a graph's rows as JSON Lines, or as CSV to a file that ends so.")
                .Run(ExportOptions(), Export),
            Of("copy GRAPH URL", GraphCopy.Help).Run(GraphCopy.Run),
            Of("delete GRAPH", "Delete a graph with its jobs, monitors and alerts.")
                .Run(call => call.Delete($"graphs/{call.Names[0]}", "Deleted the graph")),
            Of("regions GRAPH", "List the findings as they stand, newest first.").Run(RegionOptions(), (call, query) =>
                call.Print(
                    call.Server.Get<RegionList>(Path($"graphs/{call.Names[0]}/regions?") + query),
                    list => ServiceTables.Of(list.Regions))),
            Of("acknowledge GRAPH REGION", "Mark a finding as seen.").Run(off, (call, undo) =>
                ChangeRegion(call, undo ? HttpMethod.Delete : HttpMethod.Put, "acknowledgement", null)),
            Of("annotate GRAPH REGION TEXT", "Add a note to a finding.").Run(call =>
                ChangeRegion(call, HttpMethod.Post, "notes", new NoteRequest { Text = call.Names[2] })),
            Of("vertex GRAPH VERTEX", "Show a vertex's neighbours, history and regions.").Run(at, (call, query) =>
                call.Print(call.Server.Get<VertexInfo>(VertexPath(call) + "?" + query), ServiceTables.Of)),
            Of("distance GRAPH VERTEX OTHER", "Print the fewest links between two vertices.").Run(at, Distance),
            Of("watch GRAPH VERTEX", "Raise an alert whenever a vertex gains or loses neighbours.")
                .Run(off, (call, undo) =>
                call.Server.Do(undo ? HttpMethod.Delete : HttpMethod.Put, VertexPath(call) + "/watch")),
        };

        RemoteCommand Of(string usage, string help) => new(usage, help, context);
    }

    public static GraphInfo Close(RemoteServer server, string graph, string time) =>
        server.Send<GraphInfo>(HttpMethod.Post, Path($"graphs/{graph}/watermark"), new { time }, key: "watermark");

    private static Command CreateCreate(CommandContext context)
    {
        var live = new OptionSet<GraphSettings>(new())
            .Choice<InputKind>("--kind", "What its rows are.", o => o.Kind, (o, kind) => o with { Kind = kind })
            .Text(
                "--lateness",
                "LENGTH",
                "How far the watermark stays behind the newest row.",
                "0",
                (o, text) => o with { Lateness = Step.Parse(text) })
            .Flag("--manual-watermark", "Close snapshots only when told to.", o => o with { ManualWatermark = true })
            .Text(
                "--retention",
                "LENGTH",
                "How long rows are kept behind the watermark.",
                "for ever",
                (o, text) => o with { Retention = Step.Parse(text) });
        Func<ParseResult, InputOptions>? inputOf = null;
        var command = new RemoteCommand(
            "create GRAPH", "Create a graph, which needs --step, or change its lateness or retention.", context)
            .Run(live, (call, own) =>
            {
                var settings = new GraphSettings(inputOf!(call.Parsed))
                {
                    Kind = own.Kind,
                    Lateness = own.Lateness,
                    ManualWatermark = own.ManualWatermark,
                    Retention = own.Retention,
                };
                call.Print(
                    call.Server.Send<GraphInfo>(HttpMethod.Put, Path($"graphs/{call.Names[0]}"), settings),
                    ServiceTables.Of);
            });
        inputOf = InputOptionSet.ForGraphs().Without("--from", "--to", "--sheet").AddTo(command);
        return command;
    }

    private static OptionSet<string> RegionOptions() => new OptionSet<string>("")
        .Text(
            "--monitor",
            "NAME",
            "Only this monitor's.",
            "all, then the jobs'",
            (query, name) => query + Path($"&monitor={name}"))
        .Integer("--top", "How many.", _ => 100, (query, count) => query + Path($"&limit={count}"));

    private static OptionSet<(string? File, bool Topology)> ExportOptions() =>
        new OptionSet<(string? File, bool Topology)>((null, false))
        .Text("--output", "FILE", "Where to write them.", "standard output", (o, path) => o with { File = path })
        .Flag("--topology", "Write the network of its readings instead.", o => o with { Topology = true });

    private static string VertexPath(RemoteCall call) => Path($"graphs/{call.Names[0]}/vertices/{call.Names[1]}");

    private static void Distance(RemoteCall call, string query)
    {
        var reply = call.Server.Get<DistanceReply>(VertexPath(call) + Path($"/distance?to={call.Names[2]}&") + query);
        call.Print(reply, reply.Distance is { } links ? Words.Exact(links) : "no path");
    }

    private static void ChangeRegion(RemoteCall call, HttpMethod method, string part, object? body) => call.Print(
        call.Server.Send<RegionInfo>(method, Path($"graphs/{call.Names[0]}/regions/{call.Names[1]}/{part}"), body),
        region => ServiceTables.Of([region]));

    private static void Export(RemoteCall call, (string? File, bool Topology) options)
    {
        var format = options.File?.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) == true ? "csv" : "jsonl";
        using var rows =
            call.Server.Open(Path($"graphs/{call.Names[0]}/export?format={format}&topology={options.Topology}"));
        call.Context.Terminal.WriteTo(options.File, rows.CopyTo);
    }
}
