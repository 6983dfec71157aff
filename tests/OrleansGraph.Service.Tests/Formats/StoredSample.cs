using System.Text.Json.Nodes;

namespace OrleansGraph.Service.Tests;

/// <summary>A tenant that has a record of every kind, and the check that all of it is still there.</summary>
internal static class StoredSample
{
    private const int Snapshots = 60;

    private static readonly EventStream Stream = new(Links: 8);

    /// <summary>Small graphs of each other kind of row, with the monitors that follow them.</summary>
    private static readonly (string Name, object Settings, string Rows, string[] Monitors)[] Graphs =
    [
        (
            "log",
            new { step = 1 },
            "time,op,source,target\n0,add,a,b\n1,add,b,c\n3,remove,a,b\n6,add,a,b\n",
            ["communities"]),
        (
            "spans",
            new { step = "1d", timeZone = "Europe/Berlin" },
            "source,target,start,end,value\na,b,2026-03-01,,2\nb,c,2026-03-03,2026-03-04,\n",
            []),
        ("roads", new { step = 1, kind = "readings" }, "time,a,b\n0,1,2\n1,3,\n2,5,6\n", ["anomalies"]),
        (
            "news",
            new { step = "1d" },
            "time,id,text\n2026-01-01,x,oil price rises\n2026-01-03,y,oil price falls\n",
            ["stories"]),
        (
            "shops",
            new { step = 1 },
            "source,target,label,source_label,target_label,time\n1,2,pays,P,S,0\n3,2,pays,P,S,2\n",
            ["patterns", "drift"]),
    ];

    /// <summary>Fills the tenant, and gives its key with the answers that later releases must give too.</summary>
    public static async Task<JsonObject> Write(Api api, int webhookPort)
    {
        await EventStream.Prepare(api, "ring");
        await api.Put("graphs/recent", new { step = 1, retention = 5 });
        for (var snapshot = 0; snapshot < Snapshots; snapshot++)
        {
            await api.Post("graphs/ring/events", Stream.Batch(snapshot), $"batch-{snapshot}");
            await api.Post("graphs/recent/events", Stream.Batch(snapshot));
        }

        await api.Post("graphs/ring/events", $"{EventStream.Header}v0,late,7\n");
        var region = (await api.SettledAlerts("ring"))[0].GetProperty("finding").Text("id");
        await api.Put($"graphs/ring/regions/{region}/acknowledgement");
        await api.Post($"graphs/ring/regions/{region}/notes", new { text = "Fibre cut." });
        await api.Put("graphs/recent/webhooks/pager", new { url = $"http://127.0.0.1:{webhookPort}/" });
        await api.Post("keys", new { scope = "read" });
        List<string> paths =
        [
            "keys", "graphs/ring", "graphs/ring/export", "graphs/ring/alerts", "graphs/ring/monitors",
            $"graphs/ring/regions/{region}", "graphs/recent/webhooks", "graphs/roads/export?topology=true",
        ];
        foreach (var (name, settings, rows, monitors) in Graphs)
        {
            await api.Put($"graphs/{name}", settings);
            await (name == "roads" ? api.Put("graphs/roads/topology", "source,target\na,b\n") : Task.CompletedTask);
            await Task.WhenAll(
                monitors.Select(analysis => api.Put($"graphs/{name}/monitors/{analysis}", new { analysis })));
            await api.Post($"graphs/{name}/events", rows);
            await api.SettledAlerts(name);
            paths.AddRange([$"graphs/{name}", $"graphs/{name}/export", $"graphs/{name}/monitors"]);
        }

        await api.Put("graphs/shop", new { step = 1 });
        await api.Post("graphs/shop/events", "time,vertex,cpu,memory\n0,a,0.25,200\n1,b,1.5,\n");
        await api.Post("graphs/shop/events", "time,source,target,metric,value\n1,a,b,latency,12.5\n");
        await api.Post("graphs/shop/events", "source,target,time\nb,c,2\n");
        paths.AddRange(["graphs/shop", "graphs/shop/export"]);

        var model = Workload.OfEveryKind().First(work => work.Analysis == "walk-steady") with { Options = "{}" };
        await model.Upload(api);
        foreach (var job in new[] { await api.Submit("ring", "changes"), await model.Submit(api) })
        {
            await api.Result(job);
            paths.AddRange([$"jobs/{job}", $"jobs/{job}/result"]);
        }

        // These two are stored unfinished: one running, and one queued behind it.
        var endless = await api.Submit("ring", "walk-simulate", new { runs = 1_000_000, rate = 10_000 });
        var queued = await api.Submit("recent", "changes");
        var answers = new JsonObject();
        foreach (var path in paths)
        {
            answers[path] = await Read(api, path);
        }

        return new JsonObject { ["key"] = api.Key, ["endless"] = endless, ["queued"] = queued, ["answers"] = answers };
    }

    public static async Task Check(string url, JsonNode fixture)
    {
        var api = new Api(url, (string)fixture["key"]);
        foreach (var (path, answer) in fixture["answers"].AsObject())
        {
            // Monitors whose state has an earlier form are behind while they rebuild it.
            var now = await Read(api, path);
            await Eventually.Holds(async () => !IsRebuilding(now) || !IsRebuilding(now = await Read(api, path)));
            AssertWithin(answer, now, path);
        }

        Assert.Equal("cancelled", (await api.Post($"jobs/{fixture["endless"]}/cancel")).Text("state"));
        Assert.Equal("54", (string)JsonNode.Parse(await api.Result((string)fixture["queued"]))["input"]["start"]);
        Assert.Contains("\"share\"", await api.Result(await api.Submit("walk-steady", "walk-steady")));
        Assert.True(
            (await api.Post("graphs/ring/events", Stream.Batch(20), "batch-20")).GetProperty("duplicate").GetBoolean());

        var before = (await api.SettledAlerts("ring")).Count;
        await api.Post("graphs/ring/events", Stream.Batch(Snapshots, 10));
        var added = (await api.SettledAlerts("ring"))[before..];
        Assert.InRange(added.Min(alert => alert.Number("snapshot")), Snapshots - 1, Snapshots + 5);
        foreach (var graph in Graphs)
        {
            await api.Post(
                $"graphs/{graph.Name}/watermark", new { time = graph.Rows.Contains("2026") ? "2026-03-10" : "20" });
            await api.SettledAlerts(graph.Name);
        }
    }

    private static bool IsRebuilding(JsonNode answer) =>
        answer is JsonObject && answer["monitors"] is JsonArray monitors && monitors.Any(one => (int)one["lag"] > 0);

    private static async Task<JsonNode> Read(Api api, string path)
    {
        var body = (await api.Send("GET", path)).Success;
        return JsonNode.Parse(path.Contains("export") ? $"[{body.TrimEnd().Replace('\n', ',')}]" : body);
    }

    /// <summary>A later release may add fields, but each old one must keep its value.</summary>
    private static void AssertWithin(JsonNode old, JsonNode now, string place)
    {
        if (old is JsonObject fields)
        {
            Assert.All(fields, field => AssertWithin(field.Value, now[field.Key], $"{place}.{field.Key}"));
        }
        else if (old is JsonArray items && items.Count == now.AsArray().Count)
        {
            Assert.All(items, (item, index) => AssertWithin(item, now[index], $"{place}[{index}]"));
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(old, now), $"{place} was {old}, and is {now}.");
        }
    }
}
