using System.Text.Json;
using OrleansGraph.Client;
using static OrleansGraph.Service.Tests.LocalServer;

namespace OrleansGraph.Service.Tests;

[Collection(nameof(LocalServer))]
public sealed class MetricsTests(LocalServer server) : IAsyncLifetime
{
    private const string Events = "graphs/g/events";
    private const string Services = "time,vertex,cpu,memory\n0,a,0.1,20\n0,lone,0.30000000000000004,\n";
    private const string Calls = "time,source,target,latency_ms,error_rate,rps,zone\n0,a,b,12.5,0.01,40,eu\n";
    private const string Sightings = "source,target,time\nb,c,0\n";
    private const int Snapshots = 450;
    private const int Fault = 420;

    private Api api;

    public async Task InitializeAsync() => api = await server.NewTenant();

    public Task DisposeAsync() => Task.CompletedTask;

    [Theory]
    [InlineData("jsonl", Services, Calls, Sightings)]
    [InlineData("csv", Sightings, Calls, Services)]
    [InlineData("jsonl", Calls, Sightings, Services)]
    public async Task One_graph_takes_every_shape_in_any_order_and_its_export_loses_nothing(
        string format, params string[] batches)
    {
        await api.Put("graphs/g", new { step = 1 });
        await api.Put("graphs/copy", new { step = 1 });
        foreach (var batch in batches)
        {
            var notes = (await api.Post(Events, batch)).GetProperty("notes").ToString();
            Assert.Equal(batch == Calls, notes.Contains("zone"));
        }

        var export = (await api.Send("GET", $"graphs/g/export?format={format}")).Success;
        await api.Post("graphs/copy/events", export);

        Assert.Contains("0.30000000000000004", export);
        var again = (await api.Send("GET", $"graphs/copy/export?format={format}")).Success;
        Assert.Equal(export.Split('\n').Order(), again.Split('\n').Order());
        foreach (var graph in new[] { await api.Get("graphs/g"), await api.Get("graphs/copy") })
        {
            Assert.Equal((4, 4, 2), (graph.Number("rows"), graph.Number("vertices"), graph.Number("edges")));
            Assert.Equal(
                """{"vertices":["cpu","memory"],"edges":["error_rate","events","latency_ms","rps"]}""",
                JsonSerializer.Serialize(graph.GetProperty("metrics")));
        }

        Assert.Equal(["a", "c"], (await api.Get("graphs/g/vertices/b")).List("neighbours").Select(n => n.GetString()));
        Assert.Empty((await api.Get("graphs/g/vertices/lone")).List("neighbours"));
    }

    [Fact]
    public async Task Metrics_are_late_repeated_and_expired_as_other_rows_are()
    {
        await api.Put("graphs/g", new { step = 1, retention = 3 });
        await api.Post(Events, Services, "first");
        Assert.True((await api.Post(Events, Services, "first")).GetProperty("duplicate").GetBoolean());
        await api.Post(Events, "time,vertex,disk\n2,a,1\n");

        Assert.Equal(1, (await api.Post(Events, Calls)).Number("lateRows"));

        await api.Post(Events, "time,vertex,disk\n20,a,7\n");
        await Eventually.Holds(async () => (await api.Get("graphs/g")).Number("rows") == 1);
    }

    [Theory]
    [InlineData("time,vertex,cpu,memory\n1,a,1,2\n1,b,1,lots\n", "line 3: \"lots\", for the metric \"memory\"")]
    [InlineData("time,vertex,cpu,memory\n1,b,1,lots\n", "line 2: \"lots\", for the metric \"memory\"")]
    [InlineData("time,vertex,cpu\n2026-01-01,a,1\n", "timed by dates")]
    [InlineData("source,target,start,end\na,b,0,5\n", "edge intervals")]
    public async Task A_batch_that_does_not_fit_is_refused_whole(string batch, string cause)
    {
        await api.Put("graphs/g", new { step = 1 });
        await api.Post(Events, Services);

        var (status, detail) = (await api.Send("POST", Events, batch)).Problem;

        Assert.Equal(400, status);
        Assert.Contains(cause, detail);
        Assert.Equal(2, (await api.Get("graphs/g")).Number("rows"));
    }

    [Fact]
    public async Task Ingest_merges_files_in_time_and_jobs_give_the_commands_results()
    {
        using var folder = new TempFolder();
        api = await server.NewTenant(new { bodyBytes = 16_384 });
        string[] files = WriteFiles(folder);
        await api.Put("graphs/g", new { step = 1 });

        Assert.StartsWith("Stored 3,140 rows. 450 ", Command(api, ["ingest", "g", .. files, "--close"]).Success);
        Assert.StartsWith("Stored 0 rows;", Command(api, ["ingest", "g", .. files]).Success);

        foreach (var metric in new[] { "cpu", "latency" })
        {
            var options = JsonSerializer.Serialize(new { metric, permutations = 0 });
            string[] flags = ["--metric", metric, "--permutations", "0", "--format", "json"];
            Assert.Equal(
                InProcess.Run(["anomalies", .. files, .. flags]).Success,
                Command(api, "job", "submit", "g", "anomalies", "--options", options, "--wait").Success);
        }

        Assert.Equal(
            InProcess.Run("changes", files[1], "--format", "json").Json.GetProperty("regions").ToString(),
            Command(api, "job", "submit", "g", "changes", "--wait").Json.GetProperty("regions").ToString());
        Command(api, "job", "submit", "g", "anomalies", "--wait").AssertRefused("\"cpu\" and \"memory\" at vertices");
    }

    [Fact]
    public void A_metric_gives_the_same_result_in_the_process_on_a_server_and_on_a_data_folder()
    {
        using var folder = new TempFolder();
        string[] command = ["anomalies", .. WriteFiles(folder), "--metric", "cpu", "--top", "1", "--format", "json"];

        var local = InProcess.Run(command);

        Assert.Equal(Fault, local.Json.List("regions")[0].Number("first"));
        Assert.Equal(local.Success, Command(api, [.. command, "--server", api.Url]).Success);
        Assert.Equal(local.Success, InProcess.Run([.. command, "--data", folder.PathOf("data")]).Success);
    }

    [Fact]
    public async Task Monitors_follow_a_graph_of_metrics_however_it_is_batched()
    {
        var logs = new List<string[]>();
        foreach (var size in new[] { 17, Snapshots })
        {
            var graph = $"graphs/by{size}";
            await api.Put(graph, new { step = 1 });
            var cpu = new { metric = "cpu", minScore = 5 };
            await api.Put($"{graph}/monitors/cpu", new { analysis = "anomalies", options = cpu });
            await api.Put($"{graph}/monitors/links", new { analysis = "changes", options = new { minSize = 1 } });
            await api.Put($"{graph}/monitors/groups", new { analysis = "communities" });
            await api.Put($"{graph}/monitors/d", new { analysis = "vertex", options = new { vertex = "d" } });
            for (var first = 0; first < Snapshots; first += size)
            {
                var end = Math.Min(Snapshots, first + size);
                await api.Post($"{graph}/events?hold=true", ServiceRows(first, end));
                await api.Post($"{graph}/events", CallRows(first, end));
            }

            var alerts = await api.SettledAlerts($"by{size}");
            logs.Add([.. alerts.Select(alert => $"{alert.Text("monitor")} {alert.GetProperty("finding")}").Order()]);
            var anomaly = alerts.First(alert => alert.Text("monitor") == "cpu").GetProperty("finding");
            Assert.Equal((Fault, "cpu"), (anomaly.Number("first"), anomaly.Text("metric")));
            Assert.Equal(["a", "b"], anomaly.List("vertices").Select(vertex => vertex.GetString()));
            Assert.Contains(alerts, alert => alert.Text("monitor") == "links");
            Assert.Equal(2, alerts.Count(alert => alert.Text("monitor") == "d"));
        }

        Assert.Equal(logs[0], logs[1]);
        foreach (var metric in new[] { null, "disk" })
        {
            var monitor = new { analysis = "anomalies", options = new { metric } };
            Assert.Contains("\"memory\"", (await api.Send("PUT", "graphs/by17/monitors/bad", monitor)).Problem.Detail);
        }
    }

    [Fact]
    public async Task The_client_sends_metrics_of_vertices_and_edges_in_one_batch()
    {
        await using var client =
            await TenantClient.ConnectAsync(new() { Gateways = [$"127.0.0.1:{server.GatewayPort}"], Key = api.Key });
        var graph = await client.CreateGraphAsync("g", new() { Step = Step.Parse("1") });

        await graph.AppendAsync(RowBatch.OfMetrics([("a", null, 0, "cpu", 0.5), ("a", "b", 1, "latency", 12)]));

        var metrics = (await graph.DescribeAsync()).Metrics;
        Assert.Equal(["cpu", "latency"], [.. metrics.Vertices, .. metrics.Edges]);
        Assert.Equal(
            "vertex,source,target,time,metric,value\na,,,0,cpu,0.5\n,a,b,1,latency,12\n",
            (await api.Send("GET", "graphs/g/export?format=csv")).Success);
        var bad = Assert.Throws<InputException>(() => RowBatch.OfMetrics([("a", null, 0, new string('m', 201), 1)]));
        Assert.StartsWith("Row 1 of the batch: the metric", bad.Message);
    }

    private static string[] WriteFiles(TempFolder folder) =>
        [folder.Write("services.csv", ServiceRows(0, Snapshots)), folder.Write("calls.csv", CallRows(0, Snapshots))];

    /// <summary>Four services, of which a and b use far more CPU for four snapshots.</summary>
    private static string ServiceRows(int first, int end) => "time,vertex,cpu,memory\n" + string.Concat(
        from time in Enumerable.Range(first, end - first)
        from vertex in "abcd"
        let isFaulty = vertex < 'c' && time is >= Fault and < Fault + 4
        select $"{time},{vertex},{(isFaulty ? 500 + time : time * vertex % 7)},{100 + (time % 5)}\n");

    /// <summary>The path a–b–c–d, whose last link is away for ten snapshots.</summary>
    private static string CallRows(int first, int end) => "time,source,target,latency,errors\n" + string.Concat(
        from time in Enumerable.Range(first, end - first)
        from source in "abc"
        where source != 'c' || time is < 50 or >= 60
        select $"{time},{source},{(char)(source + 1)},{time * source % 11},{time % 2}\n");
}
