using System.Diagnostics;
using System.Text.RegularExpressions;

namespace OrleansGraph.Service.Tests.Operations;

/// <summary><c>deploy/cluster</c>.</summary>
public sealed class ClusterScriptTests : IAsyncLifetime, IDisposable
{
    private static readonly string[] OnFreePorts =
    [
        "--http-port", "0", "--silo-port", "0", "--gateway-port", "0", "--azurite-port", "0",
        "--tool", Path.Join(AppContext.BaseDirectory, "OrleansGraph.Cli.dll"),
    ];

    private readonly TempFolder folder = new();

    [AzuriteFact]
    public async Task It_starts_and_stops_two_silos()
    {
        var printed = (await Cluster("start", ["2", .. OnFreePorts])).Success;
        var key = Found("ORLEANSGRAPH_ADMIN_KEY='(.*)'").Single();
        var silos = Found(@": (http://[\d.:]+),").ConvertAll(url => new Api(url, key));

        Assert.Equal(silos[0].Url, Found("ORLEANSGRAPH_SERVER='(.*)'").Single());
        await silos[0].Post("tenants", new { name = "shared" });
        Assert.Equal("shared", (await silos[1].Get("tenants")).List("tenants").Single().Text("name"));
        Assert.Equal(printed, (await Cluster("status")).Success);
        Assert.Contains("Stop it first", (await Cluster("start", ["0", .. OnFreePorts])).Messages);
        Assert.Equal(3, await Running());

        _ = (await Cluster("stop")).Success;

        Assert.Equal(0, await Running());
        Assert.Equal(1, (await Cluster("status")).ExitCode);

        async Task<int> Running() => (await Task.WhenAll(Found(@"process (\d+)").Select(Runs))).Count(runs => runs);

        List<string> Found(string pattern) => [.. Regex.Matches(printed, pattern).Select(one => one.Groups[1].Value)];
    }

    [AzuriteFact]
    public async Task A_start_that_fails_says_why_and_stops_azurite()
    {
        var outcome = await Cluster("start", ["1", .. OnFreePorts, "--", "--cache-mib", "0"]);
        var port = Regex.Match(File.ReadAllText(folder.PathOf("azurite.log")), @"Blob .* listening at \S+:(\d+)");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("--cache-mib", outcome.Messages);
        Assert.True(port.Success);
        Assert.DoesNotContain($"--blobPort {port.Groups[1]} ", (await Shell.Run(["ps", "-Awwo", "args="])).Success);
    }

    [UnixFact]
    public async Task It_spares_a_process_that_has_taken_a_recorded_id()
    {
        using var bystander = Process.Start("sleep", "300");
        try
        {
            folder.Write("silo1.pid", $"{bystander.Id} --silo-port 11111\n");

            _ = (await Cluster("stop")).Success;

            Assert.True(await Runs($"{bystander.Id}"));
            Assert.False(File.Exists(folder.PathOf("silo1.pid")));
        }
        finally
        {
            bystander.Kill();
        }
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Cluster("stop");

    public void Dispose() => folder.Dispose();

    /// <summary>A process that has ended stays listed, as a zombie, until it is reaped.</summary>
    private static async Task<bool> Runs(string id) =>
        (await Shell.Run(["ps", "-o", "stat=", "-p", id])).Output.Trim() is [not 'Z', ..];

    private Task<Outcome> Cluster(string action, params string[] arguments) => Shell.Run(
        ["bash", Repository.PathOf("deploy/cluster"), action, .. arguments], new() { ["CLUSTER_STATE"] = folder.Root });
}
