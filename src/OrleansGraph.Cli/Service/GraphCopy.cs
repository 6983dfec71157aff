using OrleansGraph.Contracts;
using OrleansGraph.Server;
using static OrleansGraph.Cli.RemoteServer;

namespace OrleansGraph.Cli;

/// <summary>
/// <c>orleansgraph graph copy</c>. Each batch keeps its key, so a second run copies only what is new, and senders can
/// switch over safely.
/// </summary>
internal static class GraphCopy
{
    public const string Help = $"Copy a graph and its monitors to another server, whose key is in {TargetKeyVariable}.";

    private const string TargetKeyVariable = "ORLEANSGRAPH_TARGET_KEY";

    public static void Run(RemoteCall call)
    {
        var (name, path) = (call.Names[0], Path($"graphs/{call.Names[0]}"));
        using var target = new RemoteServer(call.Names[1], TargetKeyVariable, call.Context);
        var graph = call.Server.Get<GraphInfo>(path + "?count=false");
        target.Send<GraphInfo>(HttpMethod.Put, path, graph.Settings);
        using var frames = call.Server.Open(path + "/export?format=rows");
        for (var rows = 0L; DeliveryFrame.Read(frames, IncomingBatch.MaxBytes) is { } delivery;)
        {
            rows += target.Deliver(name, delivery with { Hold = true }).Rows;
            call.Context.Terminal.Report(new WorkProgress("rows", rows, graph.Rows));
        }

        foreach (var monitor in call.Server.Get<MonitorList>(path + "/monitors").Monitors)
        {
            var request = new NewMonitor { Analysis = monitor.Analysis, Options = monitor.Options };
            target.Send<MonitorInfo>(HttpMethod.Put, path + Path($"/monitors/{monitor.Name}"), request);
        }

        if (graph.Watermark is not null)
        {
            GraphCommands.Close(target, name, graph.Watermark);
        }

        call.Print(target.Get<GraphInfo>(path + "?count=false"), ServiceTables.Of);
    }
}
