namespace OrleansGraph.Service.Tests;

/// <summary>One server process on the local profile, and what can befall it.</summary>
public sealed class CrashTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly EventStream stream = new(Links: 200);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Twenty_kills_lose_and_repeat_no_row_and_no_alert()
    {
        using var server = await new ServerProcess("--data", folder.Root).Start();
        var (api, random, sent, seen) = (await server.NewTenant(), new Random(1), 0, new List<string>());
        await EventStream.Prepare(api, "g");
        for (var kill = 0; kill < 20; kill++)
        {
            // What a reader has seen before the kill must still be there after it, under the same numbers.
            await stream.Deliver(() => api, "g", sent++);
            seen.AddRange(
                (await api.Get($"graphs/g/alerts?after={seen.Count}")).List("alerts").Select(alert => $"{alert}"));
            var producer = Task.Run(async () =>
            {
                // Only the kill ends this. The batch in flight is sent again after it.
                while ((await api.Send("POST", "graphs/g/events", stream.Batch(sent), $"batch-{sent}")).Status == 200)
                {
                    sent++;
                }
            });
            await Task.Delay(random.Next(20, 700));
            server.Kill();
            await Assert.ThrowsAsync<HttpRequestException>(() => producer);
            await server.Start();
        }

        await stream.Deliver(() => api, "g", sent++);
        var alerts = await api.SettledAlerts("g");
        Assert.Equal(stream.RowsBefore(sent), (await api.Get("graphs/g")).Number("rows"));
        Assert.Equal(await stream.UndisturbedLog(api, sent), EventStream.Essence(alerts));
        Assert.Equal(Enumerable.Range(1, alerts.Count), alerts.Select(alert => (int)alert.Number("sequence")));
        Assert.NotEmpty(seen);
        Assert.Equal(seen, alerts.Take(seen.Count).Select(alert => $"{alert}"));
    }

    [UnixFact]
    public async Task A_disk_that_takes_no_more_gives_an_error_and_keeps_what_was_acknowledged()
    {
        // The limit on a file's size stands in for a full disk. The runtime's own double mapping would pass it.
        using var cramped = new ServerProcess("--data", folder.Root)
        {
            Through = ["sh", "-c", "trap '' XFSZ; ulimit -f 3000; exec \"$@\"", "sh"],
            Variables = { ["DOTNET_EnableWriteXorExecute"] = "0" },
        };
        var api = await (await cramped.Start()).NewTenant();
        await EventStream.Prepare(api, "g");
        var sent = 0;
        Reply reply;
        while ((reply = await api.Send("POST", "graphs/g/events", stream.Batch(sent), $"batch-{sent}")).Status == 200
            && sent < 5000)
        {
            sent++;
        }

        Assert.Equal(500, reply.Problem.Status);
        Assert.Contains("acknowledged is kept", reply.Problem.Detail);
        Assert.Equal(stream.RowsBefore(sent), (await api.Get("graphs/g")).Number("rows"));

        cramped.Kill();
        using var roomy = await new ServerProcess("--data", folder.Root) { Url = cramped.Url }.Start();
        await stream.Deliver(() => api, "g", sent++);
        Assert.Equal(stream.RowsBefore(sent), (await api.Get("graphs/g")).Number("rows"));
        Assert.Equal(await stream.UndisturbedLog(api, sent), EventStream.Essence(await api.SettledAlerts("g")));
    }

    [UnixFact]
    public async Task The_first_start_shows_the_operators_key_once_and_opens_no_gateway()
    {
        using var server = new ServerProcess("--data", folder.Root) { Variables = { ["ORLEANSGRAPH_ADMIN_KEY"] = "" } };
        await server.Start();
        var key = Assert.Single(server.Lines, line => line.Contains("ADMIN_KEY=")).Split('=')[1];

        Assert.Equal(0, await server.Stop());
        await server.Start();

        await new Api(server.Url, key).Post("tenants", new { name = "acme" });
        Assert.Single(server.Lines, line => line.Contains(key));
        Assert.DoesNotContain("gateway", server.Log);
        Assert.Equal(401, (await server.Operator.Send("GET", "tenants")).Status);
    }

    [Fact]
    public async Task A_graph_past_the_cache_is_analysed_window_by_window_or_refused_with_its_need()
    {
        using var server = await new ServerProcess("--data", folder.PathOf("data"), "--cache-mib", "1").Start();
        var api = await server.NewTenant();
        await api.Put("graphs/g", new { step = 1 });
        for (var first = 0; first < 240; first += 30)
        {
            await api.Post("graphs/g/events", stream.Batch(first, 30));
        }

        await File.WriteAllTextAsync(folder.PathOf("all.csv"), stream.Batch(0, 240));

        var job = await api.Submit("g", "changes");

        Assert.Equal(
            InProcess.Run("changes", folder.PathOf("all.csv"), "--step", "1", "--format", "json").Success,
            await api.Result(job));
        Assert.Equal("snapshots", (await api.Get($"jobs/{job}")).GetProperty("progress").Text("stage"));
        var refusal = (await api.Send("POST", "graphs/g/jobs", new { analysis = "communities" })).Problem;
        Assert.Contains("needs about 5 MiB", refusal.Detail);
        Assert.Single((await api.Get("jobs")).List("jobs"));

        // Few rows can need much: a reading for every edge in every snapshot.
        await api.Put("graphs/sparse", new { step = 1 });
        await api.Post("graphs/sparse/events", stream.Batch(0) + "v0,v1,9999\n");
        var failure = await Assert.ThrowsAsync<HttpRequestException>(
            async () => await api.Result(await api.Submit("sparse", "anomalies")));
        Assert.Contains("needs about 25 MiB", failure.Message);
    }
}
