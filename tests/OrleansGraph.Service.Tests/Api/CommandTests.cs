using static OrleansGraph.Service.Tests.LocalServer;

namespace OrleansGraph.Service.Tests;

[Collection(nameof(LocalServer))]
public class CommandTests(LocalServer server)
{
    [Theory]
    [InlineData("changes", "source,target,time\na,b,0\nb,c,0\nc,d,1\na,b,2\nb,c,2\n", "--format", "table")]
    [InlineData("communities", "a,b,0\nb,c,0\na,c,0\nc,d,1\nd,e,1\ne,f,1\nd,f,1\n", "--format", "json")]
    [InlineData("stories", "time,text\n2026-01-01,oil price rises\n2026-01-02,oil price falls\n", "--format", "csv")]
    [InlineData("patterns", "v 1 A\nv 2 B\nv 3 A\nv 4 B\nd 1 2 x\nd 3 4 x\n", "--format", "html")]
    public async Task An_analysis_on_a_server_prints_the_same_bytes_and_leaves_no_graph(
        string analysis, string input, params string[] options)
    {
        using var folder = new TempFolder();
        var api = await server.NewTenant();
        await File.WriteAllTextAsync(folder.PathOf("input"), input);
        string[] command = [analysis, folder.PathOf("input"), .. options];

        Assert.Equal(InProcess.Run(command).Success, Command(api, [.. command, "--server", api.Url]).Success);
        Assert.Empty((await api.Get("graphs")).List("graphs"));
    }

    [RealDataTheory]
    [InlineData(
        "anomalies", "traffic/los_speed.csv", "traffic/los_adj.csv", "1", """{"tail":"low","permutations":0}""")]
    [InlineData("stories", "news", null, "1d", "{}")]
    public async Task An_ingested_input_gives_the_commands_result_and_counts_once(
        string analysis, string input, string network, string step, string options)
    {
        var api = await server.NewTenant();
        string[] files =
            [RealData.PathOf(input), .. network is null ? [] : new[] { "--graph", RealData.PathOf(network) }];
        string[] flags = network is null ? [] : ["--tail", "low", "--permutations", "0"];
        _ = Command(api, "graph", "create", "g", "--step", step).Success;

        _ = Command(api, ["ingest", "g", .. files, "--close"]).Success;

        Assert.StartsWith("Stored 0 rows;", Command(api, ["ingest", "g", .. files]).Success);
        Assert.Equal(
            InProcess.Run([analysis, .. files, .. flags, "--step", step, "--format", "json"]).Success,
            Command(api, "job", "submit", "g", analysis, "--options", options, "--wait").Success);
    }

    [Fact]
    public async Task A_graph_is_followed_and_then_copied_to_another_tenant_with_its_keys()
    {
        using var folder = new TempFolder();
        var api = server.Process.Operator with
        {
            Key = Command(server.Process.Operator, "tenant", "create", "copier").Success.Trim(),
        };
        await File.WriteAllTextAsync(folder.PathOf("events.csv"), new EventStream().Batch(0, 20));
        _ = Command(api, "graph", "create", "a/b", "--step", "1").Success;
        _ = Command(api, "monitor", "set", "a/b", "changes", "--options", """{"minSize":3}""").Success;
        Assert.Contains(
            "20 snapshots are closed", Command(api, "ingest", "a/b", folder.PathOf("events.csv"), "--close").Success);
        var (alerts, target) = (await api.SettledAlerts("a%2Fb"), await server.NewTenant());
        var variables =
            new Dictionary<string, string> { ["ORLEANSGRAPH_KEY"] = api.Key, ["ORLEANSGRAPH_TARGET_KEY"] = target.Key };

        _ = InProcess.Run(variables, "graph", "copy", "a/b", target.Url, "--server", api.Url).Success;

        Assert.Equal(alerts.Count - 1, Command(api, "alerts", "a/b", "--after", "1").Success.Count('\n'));
        Assert.Equal(EventStream.Essence(alerts), EventStream.Essence(await target.SettledAlerts("a%2Fb")));
        Assert.StartsWith("Stored 0 rows;", Command(target, "ingest", "a/b", folder.PathOf("events.csv")).Success);
        Assert.Equal("5\n", Command(target, "graph", "distance", "a/b", "v0", "v5", "--at", "0").Success);
    }

    [Fact]
    public async Task A_refusal_is_one_message_and_exit_code_2()
    {
        var api = await server.NewTenant();

        Command(api, "graph", "show", "absent").AssertRefused("no graph \"absent\"");
        Command(api with { Key = "wrong" }, "graph", "list").AssertRefused("revoked");
        Command(api with { Key = null }, "job", "list").AssertRefused("ORLEANSGRAPH_KEY");
        Command(api, "monitor", "set", "g", "changes", "--options", "{").AssertRefused("--options");
        Command(api, "graph", "vertex", "g").AssertRefused("GRAPH and VERTEX");
        Command(api, "serve", "--data", server.Folder, "--urls", "http://127.0.0.1:0").AssertRefused("in use");
    }
}
