using System.Text.Json.Nodes;
using OrleansGraph.Grains;
using OrleansGraph.Mining;
using OrleansGraph.Server;

namespace OrleansGraph.Service.Tests;

/// <summary>Work in progress that another release packed in a form of its own.</summary>
public class UpgradeTests
{
    [UnixFact]
    public async Task Monitors_rebuild_their_state_and_neither_lose_nor_repeat_an_alert()
    {
        using var folder = new TempFolder();
        using var server = await new ServerProcess("--data", folder.Root).Start();
        var (tenant, stream) = (await server.NewTenant(), new EventStream());
        await EventStream.Prepare(tenant, "g");
        await tenant.Post("graphs/g/events", stream.Batch(0, 31));
        var before = await tenant.SettledAlerts("g");
        await server.Stop();

        Assert.Equal(2, await RepackMonitors(folder.Root));
        await server.Start();
        await tenant.Post("graphs/g/events", stream.Batch(31, 30));

        var after = await tenant.SettledAlerts("g");
        Assert.InRange(before.Count, 1, after.Count - 1);
        Assert.Equal(await stream.UndisturbedLog(tenant, 61), EventStream.Essence(after));
    }

    /// <summary>Gives each monitor's record an earlier version, and takes its state away.</summary>
    private static async Task<int> RepackMonitors(string data)
    {
        using var profile = new LocalProfile(data);
        var paths = await profile.Store.List("").Where(path => path.EndsWith("/monitor.og")).ToListAsync();
        foreach (var path in paths)
        {
            var record = RecordFormat.Parse<JsonNode>((await profile.Store.Read(path)).Value.Bytes);
            Assert.Equal(Packing.Version, (int)record["version"]);
            record["version"] = Packing.Version - 1;
            await profile.Store.Put(path, RecordFormat.ToBytes(record));
        }

        return paths.Count;
    }
}
