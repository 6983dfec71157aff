using System.CommandLine;
using OrleansGraph.Anomalies;
using OrleansGraph.Contracts;
using OrleansGraph.Formats;
using OrleansGraph.Metrics;
using static OrleansGraph.Cli.RemoteServer;

namespace OrleansGraph.Cli;

/// <summary>
/// <c>orleansgraph ingest</c>. It reads the input whole, so a bad row stops it before anything is sent, and sends it in
/// the order of time. Batches are keyed by their content, so the same command again adds only what is missing.
/// </summary>
internal static class IngestCommand
{
    public static Command Create(CommandContext context)
    {
        var inputs = Usage.Inputs("Files, folders, or - for standard input, in any format that the analyses read.");
        var options = new OptionSet<Request>(new())
            .Text(
                "--time",
                "TIME",
                "The time of rows that have none. Each further file, or row of a wide table, is a step later.",
                "0 for a series",
                (o, time) => o with { Time = time })
            .Text(
                "--columns",
                "ROLES",
                "Column roles, by position or by header name.",
                "the graph's",
                (o, text) => o with { Columns = text })
            .Text(
                "--graph",
                "FILE",
                "The network of readings at vertices, which replaces the graph's.",
                "none",
                (o, path) => o with { Network = path })
            .Text(
                "--key",
                "TEXT",
                "Sets these rows apart from equal ones that were sent before.",
                "none",
                (o, key) => o with { Key = key })
            .Flag(
                "--close",
                "Close the last snapshot too, as no more of its rows will come.",
                o => o with { Close = true });
        var coordinates = new CoordinatesOption();
        var command = new RemoteCommand("ingest GRAPH", "Send rows to a graph on a server.", context)
            .Run(options, (call, request) => Run(call, request, call.Parsed.GetRequiredValue(inputs), coordinates));
        command.Add(inputs);
        command.Add(coordinates);
        return command;
    }

    private static void Run(RemoteCall call, Request request, string[] inputs, CoordinatesOption coordinates)
    {
        var (server, name, terminal) = (call.Server, call.Names[0], call.Context.Terminal);
        var path = Path($"graphs/{name}?count=false");
        var graph = server.Get<GraphInfo>(path);
        var options = graph.Settings with { Columns = request.Columns ?? graph.Settings.Columns };
        var files = InputFiles.Expand(inputs);
        var scan = new InputScan(files, options, terminal, call.Context.Cancellation)
        {
            IsDatedOutside = request.Time is not null,
            IsContinuation = graph.Rows > 0,
        };
        var dataset = coordinates.ReadWith(new Invocation(scan, call.Parsed), () => Read(server, graph, request, scan));
        dataset.Notes.ToList().ForEach(terminal.Note);

        var (sent, late, known) = (0L, 0L, 0L);
        var bytes = Math.Min(Segment.TargetBytes, server.Get<TenantInfo>("tenant").Quotas.BodyBytes / 2);
        foreach (var receipt in Deliveries(dataset, request, bytes).Select(delivery => server.Deliver(name, delivery)))
        {
            (sent, late, known) =
                (sent + receipt.Rows, late + receipt.LateRows, known + (receipt.Duplicate ? receipt.Rows : 0));
            terminal.Report(new WorkProgress("rows stored", sent, dataset.Report.Rows));
        }

        graph = server.Get<GraphInfo>(path);
        graph = request.Close && graph.End is { } end ? GraphCommands.Close(server, name, end) : graph;
        call.Print(
            new { Rows = sent, LateRows = late, DuplicateRows = known, graph.Watermark },
            $"Stored {Words.Count(sent - known, "row")}"
            + (known > 0 ? $"; {Words.Number(known)} had been stored before" : "")
            + (late > 0 ? $". {Words.Number(late)} came late: jobs see them, and monitors do not" : "")
            + $". {Words.Count(graph.ClosedSnapshots, "snapshot is", "snapshots are")} closed.");
    }

    private static Dataset Read(RemoteServer server, GraphInfo graph, Request request, InputScan scan)
    {
        var network = TopologyFile.Read(request.Network, scan);
        var asksServer = network is null && graph.Kind is null or InputKind.Graph or InputKind.Readings;
        var known = asksServer ? NetworkNames(server, graph.Name) : [];
        var dataset = BatchReader.Read(graph.Kind, scan, MetricRules.For(graph, known), network);
        return dataset.Parts.Where(GraphRows.Parts.Contains).SequenceEqual([VertexSeries.Part])
            && network is null && known.Count == 0
            ? throw new InputException("Readings at vertices need their network. Give it with --graph.")
            : dataset;
    }

    private static HashSet<string> NetworkNames(RemoteServer server, string graph)
    {
        using var lines = new StreamReader(server.Open(Path($"graphs/{graph}/export?topology=true")));
        var names = new HashSet<string>();
        while (lines.ReadLine() is { } line)
        {
            names.UnionWith(
                System.Text.Json.JsonElement.Parse(line).EnumerateObject().Select(end => end.Value.GetString()!));
        }

        return names;
    }

    private static IEnumerable<Delivery> Deliveries(Dataset dataset, Request request, int bytes)
    {
        var (part, rows) = TimedParts.Find(dataset)
            ?? throw new InputException("The input has no rows with times. Run its analysis with --server instead.");
        if (dataset.Encode(other => TimedParts.KindOf(other) is null).ToList() is [_, ..] attachments)
        {
            yield return Delivery.Of(Ids.New(), new ReadReport(0, 0), attachments);
        }

        var isSeries = rows.TimeKind == TimeKind.Position && rows.Spans().Any(span => span.Time > 0);
        var time = request.Time ?? (isSeries ? "0" : null);
        foreach (var (index, batch) in TimeOrder.Batches(rows, bytes).Index())
        {
            // The rows of one time may fill several requests. Only the pieces of a wide table belong together.
            var segments = batch.Encode().Select(piece => new Segment(part, piece));
            foreach (var (place, some) in segments.Chunk(part == VertexSeries.Part ? int.MaxValue : 1).Index())
            {
                var key = Ids.HashOf(ModelJson.ToBytes(new
                {
                    request.Key,
                    time,
                    place,
                    Rows = some.Select(piece => Ids.HashOf(piece.Bytes)),
                }));
                var report = new ReadReport(0, index + place == 0 ? dataset.Report.BadRows : 0);
                yield return Delivery.Of(key, report, some) with { Time = time };
            }
        }
    }

    private sealed record Request(
        string? Time = null, string? Columns = null, string? Network = null, string Key = "", bool Close = false);
}
