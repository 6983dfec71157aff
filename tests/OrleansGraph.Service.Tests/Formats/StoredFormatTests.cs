using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace OrleansGraph.Service.Tests;

/// <summary>
/// Each folder here holds a data folder as a release wrote it, and what that release answered about it. Never change
/// one. For a new format version, set ORLEANSGRAPH_WRITE_FIXTURE to a new folder and run these tests.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    private const string Database = "orleansgraph.db";

    private readonly TempFolder folder = new();

    public static TheoryData<string> Versions() =>
        [.. Directory.GetDirectories(Path.Join(AppContext.BaseDirectory, "Formats")).Select(Path.GetFileName)];

    public void Dispose() => folder.Dispose();

    [Theory, MemberData(nameof(Versions))]
    public async Task A_releases_data_folder_opens_whole(string version)
    {
        var fixture = await Unpack(Path.Join(AppContext.BaseDirectory, "Formats", version));
        using var server = await new ServerProcess("--data", folder.PathOf("data")).Start();

        await StoredSample.Check(server.Url, fixture);
    }

    [Fact]
    public async Task A_graph_of_release_0_1_continues_its_series_and_takes_metrics_beside_them()
    {
        var fixture = await Unpack(Path.Join(AppContext.BaseDirectory, "Formats", "version-1"));
        using var server = await new ServerProcess("--data", folder.PathOf("data")).Start();
        var api = new Api(server.Url, (string)fixture["key"]);

        await api.Post("graphs/roads/events", "time,vertex,speed\n3,a,7\n");
        Assert.EndsWith("a,3,7\n", (await api.Send("GET", "graphs/roads/export?format=csv")).Success);
        await api.Post("graphs/roads/events", "time,vertex,value,lanes\n4,a,8,2\n4,b,9,closed\n");
        await api.Post("graphs/roads/events", "time,vertex,flow,gap\n5,a,1,2\n");

        var metrics = (await api.Get("graphs/roads")).GetProperty("metrics").List("vertices");
        Assert.Equal(["flow", "gap", "lanes", "value"], metrics.Select(name => name.GetString()));
        await api.SettledAlerts("roads");
    }

    [AzuriteTheory, MemberData(nameof(Versions))]
    public async Task So_it_does_once_moved_to_azure_and_it_can_be_backed_up_from_there(string version)
    {
        var fixture = await Unpack(Path.Join(AppContext.BaseDirectory, "Formats", version));
        using var cluster = new SiloCluster(Azurite.Account);
        var variables = new Dictionary<string, string> { ["ORLEANSGRAPH_AZURE_STORAGE"] = Azurite.Account };

        var there = InProcess.Run(variables, "store", "copy", folder.PathOf("data"), $"azure:{cluster.Name}");
        var back = InProcess.Run(variables, "store", "copy", $"azure:{cluster.Name}", folder.PathOf("backup"));

        Assert.Equal(there.Success, back.Success);
        InProcess.Run(variables, "store", "copy", folder.PathOf("backup"), $"azure:{cluster.Name}")
            .AssertRefused("not empty");
        await StoredSample.Check((await cluster.Add()).Url, fixture);
    }

    [UnixFact]
    public async Task What_this_build_writes_opens_whole()
    {
        var target = Environment.GetEnvironmentVariable("ORLEANSGRAPH_WRITE_FIXTURE") ?? folder.PathOf("fixture");
        var port = ServerProcess.FreePort();
        using var writer =
            await new ServerProcess("--data", folder.PathOf("first"), "--webhook-hosts", $"127.0.0.1:{port}").Start();
        var answers = await StoredSample.Write(await writer.NewTenant(new { runningJobs = 1 }, "acme"), port);
        Assert.Equal(0, await writer.Stop());
        Directory.CreateDirectory(target);
        await File.WriteAllTextAsync(Path.Join(target, "answers.json"), answers.ToJsonString());
        var archive = File.Create(Path.Join(target, Database + ".gz"));
        await using (var packed = new GZipStream(archive, CompressionLevel.SmallestSize))
        {
            await packed.WriteAsync(await File.ReadAllBytesAsync(folder.PathOf($"first/{Database}")));
        }

        var fixture = await Unpack(target);
        using var reader = await new ServerProcess("--data", folder.PathOf("data")).Start();
        await StoredSample.Check(reader.Url, fixture);
    }

    private async Task<JsonNode> Unpack(string fixture)
    {
        Directory.CreateDirectory(folder.PathOf("data"));
        await using var packed =
            new GZipStream(File.OpenRead(Path.Join(fixture, Database + ".gz")), CompressionMode.Decompress);
        await using var database = File.Create(folder.PathOf($"data/{Database}"));
        await packed.CopyToAsync(database);
        return JsonSerializer.Deserialize<JsonNode>(await File.ReadAllTextAsync(Path.Join(fixture, "answers.json")));
    }
}
