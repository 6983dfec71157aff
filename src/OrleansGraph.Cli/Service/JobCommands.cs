using System.CommandLine;
using OrleansGraph.Contracts;
using OrleansGraph.Mining;
using OrleansGraph.Server;
using static OrleansGraph.Cli.RemoteServer;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph job</c>, and the job behind an analysis's <c>--server</c>.</summary>
internal static class JobCommands
{
    public static Command Create(CommandContext context)
    {
        var submit = new OptionSet<(string Options, bool Wait)>(("{}", false))
            .Text(
                "--options",
                "JSON",
                "The analysis's options, named as in its result.",
                "{}",
                (o, json) => o with { Options = json })
            .Flag("--wait", "Wait for it, and print its result instead of its id.", o => o with { Wait = true });
        var graph = new OptionSet<string>("jobs")
            .Text("--graph", "NAME", "Only this graph's.", "all", (_, name) => Path($"graphs/{name}/jobs"));
        return new Command("job", $"Run analyses of the graphs on a server, with a tenant's key in {KeyVariable}.")
        {
            Of("submit GRAPH ANALYSIS", "Submit a job on the graph as it is now, and print its id.")
                .Run(submit, (call, options) => SubmitAndPrint(call, options.Options, options.Wait)),
            Of("list", "List the newest jobs.").Run(
                graph, (call, path) => call.Print(call.Server.Get<JobList>(path), list => ServiceTables.Of(list.Jobs))),
            Of("show ID", "Show a job's state and progress.")
                .Run(call => Print(call, call.Server.Get<JobInfo>(Path($"jobs/{call.Names[0]}")))),
            Of("result ID", "Wait for a job, and print its result as JSON.")
                .Run(call => PrintResult(call, call.Names[0])),
            Of("cancel ID", "Stop a job.").Run(call =>
                Print(
                    call,
                    call.Server.Send<JobInfo>(HttpMethod.Post, Path($"jobs/{call.Names[0]}/cancel"), key: "cancel"))),
            Of("delete ID", "Delete a job with its result.")
                .Run(call => call.Delete($"jobs/{call.Names[0]}", "Deleted the job")),
        };

        RemoteCommand Of(string usage, string help) => new(usage, help, context);
    }

    /// <summary>Uploads a dataset as a graph of its own, analyses it there, and deletes it again.</summary>
    public static AnalysisResult RunOnce(
        AnalysisKind kind, Dataset dataset, object options, string url, CommandContext context)
    {
        using var server = new RemoteServer(url, KeyVariable, context);
        var name = "input-" + Ids.New();
        server.Send<GraphInfo>(
            HttpMethod.Put, Path($"graphs/{name}"), new GraphSettings(dataset.Options) { Static = true });
        try
        {
            foreach (var (index, delivery) in Delivery.Split(name, dataset).Index())
            {
                server.Deliver(name, delivery);
                context.Terminal.Report(new WorkProgress("segments stored", index + 1, 0));
            }

            using var json =
                server.AwaitResult(Submit(server, name, kind.Name, ModelJson.ToElement(options)).Id, context.Terminal);
            return kind.ParseResult(json);
        }
        finally
        {
            server.CleanUp(Path($"graphs/{name}"));
        }
    }

    private static void SubmitAndPrint(RemoteCall call, string options, bool wait)
    {
        var job = Submit(call.Server, call.Names[0], call.Names[1], RemoteCall.ParseOptions(options));
        if (wait)
        {
            PrintResult(call, job.Id);
        }
        else
        {
            call.Print(job, job.Id);
        }
    }

    private static JobInfo Submit(
        RemoteServer server,
        string graph,
        string analysis,
        System.Text.Json.JsonElement options) => server.Send<JobInfo>(
            HttpMethod.Post,
            Path($"graphs/{graph}/jobs"),
            new AnalysisRequest { Analysis = analysis, Options = options },
            Ids.New());

    private static void Print(RemoteCall call, JobInfo job) => call.Print(job, one => ServiceTables.Of([one]));

    private static void PrintResult(RemoteCall call, string job)
    {
        using var json = call.Server.AwaitResult(job, call.Context.Terminal);
        json.CopyTo(call.Context.Terminal.Output);
    }
}
