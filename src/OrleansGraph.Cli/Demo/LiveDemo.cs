using OrleansGraph.Contracts;
using OrleansGraph.Server;
using OrleansGraph.Server.Pages;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph demo --serve</c>: a server whose one tenant has live graphs that it feeds.</summary>
internal static class LiveDemo
{
    /// <summary>Loopback, on a port that is free.</summary>
    public const string DefaultUrls = "http://127.0.0.1:0";

    private const string Tenant = "demo";
    private const int StepSeconds = 2;

    private static readonly Retry Retry = Retry.Patiently with { WhenBusy = true };

    private static readonly GraphSettings Settings =
        new() { Step = Step.Parse($"{StepSeconds}s"), Retention = Step.Parse("15m") };

    public static void Run(string folder, string urls, int seed, RunOptions run, CommandContext context)
    {
        var options = new ServerOptions
        {
            Urls = urls,
            Verbose = run.Verbose,
            Silo = new() { Threads = run.Settings.Threads },

            // A folder's own operator key is shown only once, so it is left for `serve` to make.
            AdminKey = context.Variable(ServerOptions.AdminKeyVariable) ?? ApiKey.NewSecret(),
        };
        using var profile = ServeCommand.Open(folder, options.Endpoints.Cluster, context);
        ServeCommand.Serve(profile, options, context, server => Feed(server, seed, context)).GetAwaiter().GetResult();
    }

    private static async Task Feed(GraphServer server, int seed, CommandContext context)
    {
        var factory = (IGrainFactory)server.Services.GetService(typeof(IGrainFactory))!;
        var (tenant, key) = await Enrol(factory);
        var streams = DemoStream.All(seed);
        var graphs = await Task.WhenAll(streams.Select(stream => Create(tenant, stream)));
        using (var text = context.Terminal.OpenText())
        {
            text.WriteLine("The live graph \"services\" gets the metrics of a generated shop, in which a fault is");
            text.WriteLine("just beginning. Open its alerts in a browser, and sign in with the key.");
            text.WriteLine("Three more graphs have outages in a network, jams on roads, and stories in posts.");
            text.WriteLine($"\n  Address  {server.Urls.First()}\n  Key      {key}");
            text.WriteLine($"  Alerts   {server.Urls.First()}{Links.Graph(streams[0].Graph, "/alerts")}");
            text.WriteLine("\nPress Ctrl+C to stop.");
        }

        var feeds = streams.Zip(graphs, (stream, graph) => Feed(graph, stream, seed, context.Cancellation));
        await foreach (var feed in Task.WhenEach(feeds))
        {
            await feed;
        }
    }

    /// <summary>The tenant with a new key. A data folder may have the tenant from an earlier run.</summary>
    private static async Task<(TenantGrains Tenant, string Key)> Enrol(IGrainFactory factory)
    {
        var tenants = await factory.GetGrain<IDirectoryGrain>(IDirectoryGrain.Key).List();
        if (Array.Find(tenants, tenant => tenant.Name == Tenant) is not { } known)
        {
            var first = (await TenantRoutes.CreateTenant(factory, Tenant, new())).Key;
            return (new(factory, ApiKey.TenantOf(first)!), first);
        }

        var (grains, (key, stored)) = (new TenantGrains(factory, known.Id), ApiKey.New(known.Id, KeyScope.Write));
        await grains.Tenant.AddKey(stored);
        return (grains, key);
    }

    /// <summary>A stream starts anew, since the gap after an earlier run would look like one great outage.</summary>
    private static async Task<IGraphGrain> Create(TenantGrains tenant, DemoStream stream)
    {
        if (Array.Find(await tenant.Tenant.ListGraphs(), graph => graph.Name == stream.Graph) is { } earlier)
        {
            await tenant.Tenant.DeleteGraph(earlier.Id);
        }

        var settings = Settings with { Directed = stream.Directed };
        var graph = tenant.Graph(await tenant.Tenant.SetGraph(stream.Graph, settings)).Graph;
        await graph.SetMonitor(new(stream.Analysis, stream.Analysis, stream.Options));
        return graph;
    }

    private static async Task Feed(IGraphGrain graph, DemoStream stream, int seed, CancellationToken cancellation)
    {
        var time = DateTimeOffset.UtcNow.ToUnixTimeSeconds() - (stream.History * StepSeconds);
        try
        {
            foreach (var rowsAt in stream.Snapshots(seed))
            {
                var wait = DateTimeOffset.FromUnixTimeSeconds(time) - DateTimeOffset.UtcNow;
                await Task.Delay(wait > TimeSpan.Zero ? wait : TimeSpan.Zero, cancellation);
                var rows = rowsAt(time);
                if (rows.Report.Rows > 0)
                {
                    var delivery = Delivery.Of(Words.Exact(time), rows.Report, rows.Encode());
                    await Retry.Call(() => graph.Append(delivery), cancellation);
                }

                time += StepSeconds;
            }
        }
        catch (ServiceException failure) when (failure.Reason == Refusal.NotFound)
        {
            // Someone has deleted the graph on its page. The others go on.
        }
    }
}
