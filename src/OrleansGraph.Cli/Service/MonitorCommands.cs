using System.CommandLine;
using OrleansGraph.Server;
using static OrleansGraph.Cli.RemoteServer;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph monitor</c> and <c>webhook</c>.</summary>
internal static class MonitorCommands
{
    public static Command CreateMonitor(CommandContext context)
    {
        var options = new OptionSet<(string? Name, string Options, bool FromNow)>((null, "{}", false))
            .Text(
                "--name",
                "NAME",
                "Its name, so that a graph can have several of a kind.",
                "the analysis",
                (o, name) => o with { Name = name })
            .Text(
                "--options",
                "JSON",
                "The analysis's options, named as in its result.",
                "{}",
                (o, json) => o with { Options = json })
            .Flag("--from-now", "Skip the snapshots that are closed already.", o => o with { FromNow = true });
        return new Command("monitor", $"Follow a graph on a server, with a tenant's key in {KeyVariable}.")
        {
            new RemoteCommand(
                "set GRAPH ANALYSIS",
                "Start a monitor of incidents, changes, anomalies, stories, patterns, drift or communities.",
                context)
                .Run(options, (call, own) =>
                {
                    var body = new NewMonitor
                    {
                        Analysis = call.Names[1],
                        Options = RemoteCall.ParseOptions(own.Options),
                        FromNow = own.FromNow,
                    };
                    var path = Path($"graphs/{call.Names[0]}/monitors/{own.Name ?? call.Names[1]}");
                    call.Print(
                        call.Server.Send<MonitorInfo>(HttpMethod.Put, path, body),
                        monitor => ServiceTables.Of([monitor]));
                }),
            new RemoteCommand("list GRAPH", "List the monitors, and how far each has come.", context).Run(call =>
                call.Print(
                    call.Server.Get<MonitorList>(Path($"graphs/{call.Names[0]}/monitors")),
                    list => ServiceTables.Of(list.Monitors))),
            new RemoteCommand("delete GRAPH NAME", "Stop a monitor. Its alerts stay in the log.", context).Run(call =>
                call.Delete($"graphs/{call.Names[0]}/monitors/{call.Names[1]}", "Deleted the monitor")),
        };
    }

    public static Command CreateWebhook(CommandContext context)
    {
        var after = new OptionSet<long?>(null)
            .Integer("--after", "The alert to go on after.", _ => "its last, or the newest", (_, number) => number);
        return new Command("webhook", $"Have a graph's alerts sent to you, with a tenant's key in {KeyVariable}.")
        {
            new RemoteCommand(
                "set GRAPH NAME URL", "Send the alerts to an address, and print the secret that signs them.", context)
                .Run(after, (call, last) =>
                {
                    var body = new WebhookRequest { Url = call.Names[2], After = last };
                    var webhook = call.Server.Send<WebhookInfo>(
                        HttpMethod.Put, Path($"graphs/{call.Names[0]}/webhooks/{call.Names[1]}"), body);
                    call.Print(webhook, webhook.Secret!);
                }),
            new RemoteCommand("list GRAPH", "List the webhooks, and how far each has come.", context).Run(call =>
                call.Print(
                    call.Server.Get<WebhookList>(Path($"graphs/{call.Names[0]}/webhooks")),
                    list => ServiceTables.Of(list.Webhooks))),
            new RemoteCommand("delete GRAPH NAME", "Stop sending to an address.", context).Run(call =>
                call.Delete($"graphs/{call.Names[0]}/webhooks/{call.Names[1]}", "Deleted the webhook")),
        };
    }
}
