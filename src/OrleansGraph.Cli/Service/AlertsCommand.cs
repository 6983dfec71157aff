using System.CommandLine;
using OrleansGraph.Server;
using static OrleansGraph.Cli.RemoteServer;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph alerts</c>: prints a graph's log.</summary>
internal static class AlertsCommand
{
    private const int FollowSeconds = 5;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    public static Command Create(CommandContext context) =>
        new RemoteCommand("alerts GRAPH", "Print a graph's alerts, one a line.", context).Run(Options(), Print);

    private static OptionSet<Request> Options() => new OptionSet<Request>(new("0", false, false))
        .Text("--after", "N", "The number of the last alert that you have.", "0", (o, n) => o with { After = n })
        .Flag("--wait", "First let the monitors catch up with the closed snapshots.", o => o with { Wait = true })
        .Flag("--follow", "Go on printing new ones as they come.", o => o with { Follow = true });

    private static void Print(RemoteCall call, Request request)
    {
        var (after, wait, follow) = request;
        var (terminal, graph) = (call.Context.Terminal, call.Names[0]);
        InputException.ThrowUnless(
            long.TryParse(after, out var last) && last >= 0, "--after", "a whole number from 0", Words.Quote(after));
        var lag = LagOf(call);
        for (; wait && lag > 0; lag = LagOf(call))
        {
            Task.Delay(Pause, call.Context.Cancellation).GetAwaiter().GetResult();
        }

        for (AlertPage? page = null; follow || page is null || page.Next < page.Newest; last = page.Next)
        {
            page = call.Server.Get<AlertPage>(
                Path($"graphs/{graph}/alerts?after={last}&wait={(follow ? FollowSeconds : 0)}"));
            if (page.Alerts is [var first, ..] && first.Sequence > last + 1)
            {
                terminal.Warn($"Retention has dropped the alerts before number {Words.Exact(first.Sequence)}.");
            }

            using var text = terminal.OpenText();
            foreach (var alert in page.Alerts)
            {
                text.WriteLine(call.WantsJson ? ModelJson.ToText(alert) : ServiceTables.LineOf(alert));
            }
        }

        if (lag > 0)
        {
            terminal.Note($"A monitor is {Words.Count(lag, "snapshot")} behind. For its alerts too, add --wait.");
        }
    }

    /// <summary>How far the slowest monitor is behind, among those that have not stopped.</summary>
    private static int LagOf(RemoteCall call) =>
        call.Server.Get<MonitorList>(Path($"graphs/{call.Names[0]}/monitors")).Monitors
            .Where(monitor => monitor.Error is null)
            .Max(monitor => (int?)monitor.Lag) ?? 0;

    private sealed record Request(string After, bool Wait, bool Follow);
}
