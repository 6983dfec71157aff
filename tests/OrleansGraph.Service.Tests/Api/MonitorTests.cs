using System.Text.Json;
using System.Text.Json.Nodes;

namespace OrleansGraph.Service.Tests;

[Collection(nameof(LocalServer))]
public class MonitorTests(LocalServer server)
{
    [RealDataFact]
    public async Task The_Internet_outage_is_raised_at_once_and_the_regions_are_the_commands_however_it_is_batched()
    {
        var api = await server.NewTenant();
        var days = Enumerable.Range(0, 90).Select(day => File.ReadAllLines(RealData.PathOf($"internet/day-{day}.txt")))
            .ToList();
        await api.Put("graphs/daily", new { step = 1 });
        await api.Put("graphs/shuffled", new { step = 1, manualWatermark = true });
        await api.Put("graphs/daily/monitors/links", new { analysis = "changes" });
        await api.Put("graphs/shuffled/monitors/links", new { analysis = "changes" });

        foreach (var (day, rows) in days.Index())
        {
            await api.Post($"graphs/daily/events?time={day}", string.Join('\n', rows));
            if (day == 55)
            {
                Assert.Contains(await api.SettledAlerts("daily"), alert => alert.Number("snapshot") == 54
                    && alert.GetProperty("finding").List("edges")
                    .Count(edge => edge.ToString().Contains("\"747\"")) >= 55);
            }
        }

        var all = days.SelectMany((rows, day) => rows.Select(row => $"{row} {day}")).ToArray();
        new Random(1).Shuffle(all);
        await Task.WhenAll(
            all.Chunk(73_001).Select(rows => api.Post("graphs/shuffled/events", string.Join('\n', rows))));

        var batch = InProcess.Run("changes", RealData.PathOf("internet"), "--format", "json").Json.List("regions");
        foreach (var graph in new[] { "daily", "shuffled" })
        {
            await api.Post($"graphs/{graph}/watermark", new { time = 90 });
            await api.SettledAlerts(graph);
            var regions = (await api.Get($"graphs/{graph}/regions?monitor=links&limit=10000")).List("regions");
            Assert.Equal(WithoutIds(batch), WithoutIds(regions.Select(region => region.GetProperty("finding"))));
        }
    }

    [Fact]
    public async Task A_finding_keeps_its_id_from_opening_to_closing_and_takes_remarks()
    {
        var api = await server.NewTenant();
        await EventStream.Prepare(api, "g");
        await api.Post("graphs/g/events", new EventStream().Batch(0, 80));

        var first = (await api.SettledAlerts("g")).Where(alert => alert.Text("monitor") == "links")
            .GroupBy(alert => alert.GetProperty("finding").Text("id")).First();
        await api.Put($"graphs/g/regions/{first.Key}/acknowledgement");
        await api.Post($"graphs/g/regions/{first.Key}/notes", new { text = "Fibre cut." });

        Assert.Matches("^opened( updated)+ closed$", string.Join(' ', first.Select(alert => alert.Text("kind"))));
        var region =
            Assert.Single((await api.Get("graphs/g/regions")).List("regions"), one => one.Text("id") == first.Key);
        Assert.Equal(("closed", true), (region.Text("status"), region.GetProperty("acknowledged").GetBoolean()));
        Assert.Equal("Fibre cut.", Assert.Single(region.List("notes")).GetString());
        var vertex = await api.Get($"graphs/g/vertices/{region.GetProperty("finding").List("edges")[0][0]}");
        Assert.Contains(vertex.List("regions"), link => link.Text("id") == first.Key);
    }

    [Fact]
    public async Task Server_sent_events_resume_from_a_number_and_end_with_their_key()
    {
        var (api, stream) = (await server.NewTenant(), new EventStream());
        await EventStream.Prepare(api, "g");
        await api.Post("graphs/g/events", stream.Batch(0, 12));
        var known = (await api.SettledAlerts("g")).Count;
        var key = await api.Post("keys", new { scope = "read" });
        using var request = (api with { Key = key.Text("key") }).Request("GET", "graphs/g/alerts");
        request.Headers.Add("Accept", "text/event-stream");
        request.Headers.Add("Last-Event-ID", $"{known - 2}");
        using var reply = await Api.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        var parser = System.Net.ServerSentEvents.SseParser.Create(await reply.Content.ReadAsStreamAsync());
        await using var events = parser.EnumerateAsync().GetAsyncEnumerator();

        await api.Post("graphs/g/events", stream.Batch(12, 12));

        foreach (var alert in (await api.SettledAlerts("g")).Skip(known - 2))
        {
            Assert.True(await events.MoveNextAsync());
            Assert.Equal($"{alert.Number("sequence")}", events.Current.EventId);
            Assert.True(JsonElement.DeepEquals(alert, JsonElement.Parse(events.Current.Data)));
        }

        await api.Delete($"keys/{key.Text("id")}");
        await api.Post("graphs/g/events", stream.Batch(24, 12));
        Assert.False(await events.MoveNextAsync());
    }

    [Fact]
    public async Task A_monitor_that_cannot_go_on_says_so_in_the_log_and_holds_up_nothing()
    {
        var api = await server.NewTenant();
        await api.Put("graphs/g", new { step = 1 });
        await api.Put("graphs/g/monitors/news", new { analysis = "stories" });

        await api.Post("graphs/g/events", new EventStream().Batch(0, 3));

        var alert = Assert.Single((await api.Get("graphs/g/alerts?wait=5")).List("alerts"));
        Assert.Equal("failed", alert.Text("kind"));
        Assert.Contains("cannot follow", alert.GetProperty("finding").Text("summary"));
        Assert.Equal(
            400, (await api.Send("PUT", "graphs/g/monitors/news", new { analysis = "stories" })).Problem.Status);
        Assert.Empty((await api.Get("graphs/g/regions")).List("regions"));
    }

    private static List<string> WithoutIds(IEnumerable<JsonElement> findings) =>
    [
        .. findings.Select(finding => JsonObject.Create(finding))
            .Select(fields => fields.Remove("id") ? fields.ToJsonString() : null)
            .Order(StringComparer.Ordinal),
    ];
}
