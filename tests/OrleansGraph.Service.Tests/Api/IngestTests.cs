using System.IO.Compression;
using System.Text;
using Parquet.Serialization;

namespace OrleansGraph.Service.Tests;

[Collection(nameof(LocalServer))]
public class IngestTests(LocalServer server) : IAsyncLifetime
{
    private const string Events = "graphs/g/events";

    private Api api;

    public async Task InitializeAsync() => api = await server.NewTenant();

    public Task DisposeAsync() => Task.CompletedTask;

    [Fact]
    public async Task Csv_json_lines_and_parquet_add_to_one_graph()
    {
        await api.Put("graphs/g", new { step = "1h" });
        using var parquet = new MemoryStream();
        await ParquetSerializer.SerializeAsync(
            [new Row { Source = "c", Target = "d", Time = "2026-03-01T11:30:00Z" }], parquet);

        await api.Post(Events, At("08:10", "08:20"));
        await api.Post(Events, """{"source":"b","target":"c","time":"2026-03-01T09:00:00Z"}""");
        await api.Post(Events, parquet.ToArray());

        var graph = await api.Get("graphs/g");
        Assert.Equal(
            [4, 4, 3, 4, 3],
            "rows vertices edges snapshots closedSnapshots".Split(' ').Select(field => graph.Number(field)));
    }

    [Fact]
    public async Task A_key_counts_once_however_long_ago_it_was_used_and_takes_no_other_body()
    {
        var stream = new EventStream(Links: 5);
        await api.Put("graphs/g", new { step = 1 });
        for (var batch = 0; batch < 70; batch++)
        {
            await api.Post(Events, stream.Batch(batch), $"key-{batch}");
        }

        for (var batch = 0; batch < 70; batch += 3)
        {
            Assert.True(
                (await api.Post(Events, stream.Batch(batch), $"key-{batch}")).GetProperty("duplicate").GetBoolean());
            Assert.Equal(409, (await api.Send("POST", Events, stream.Batch(99), $"key-{batch}")).Problem.Status);
        }

        Assert.Equal(stream.RowsBefore(70), (await api.Get("graphs/g")).Number("rows"));
    }

    [Theory]
    [InlineData("source,target,time\na,b,2026-03-01T09:00Z\nb,c,soon\nc,d,2026-03-01T09:00Z\n", "line 3")]
    [InlineData("source,target,time,value\na,b,2026-03-01T09:00Z,5\n", "valued edge events")]
    [InlineData("source,target,time\na,b,7\n", "plain numbers")]
    [InlineData("source,target,time\na,b,1801-03-01T09:00Z\n", "would run from")]
    [InlineData("source,target\na,b\n", "no times")]
    [InlineData("", "no rows")]
    public async Task A_bad_batch_is_refused_whole_with_its_cause(string batch, string cause)
    {
        await api.Put("graphs/g", new { step = "1h" });
        await api.Post(Events, At("08:10"));

        var (status, detail) = (await api.Send("POST", Events, batch, "key")).Problem;

        Assert.Equal(400, status);
        Assert.Contains(cause, detail);
        Assert.Equal(1, (await api.Get("graphs/g")).Number("rows"));
        Assert.Equal(1, (await api.Post(Events, At("08:20"), "key")).Number("rows"));
    }

    [Fact]
    public async Task A_row_is_late_once_the_watermark_less_the_lateness_has_passed_its_snapshot()
    {
        await api.Put("graphs/g", new { step = "1h", lateness = "30m" });
        await api.Post(Events, At("08:10", "09:20"));
        var inTime = await api.Post(Events, At("08:50", "09:30"));
        var late = await api.Post(Events, At("08:55", "09:05"));
        await api.Post("graphs/g/watermark", new { time = "2026-03-01T10:00:00Z" });
        var afterWatermark = await api.Post(Events, At("09:59"));

        Assert.Equal([0, 1, 1], new[] { inTime, late, afterWatermark }.Select(reply => reply.Number("lateRows")));
        Assert.True(late.GetProperty("late").GetBoolean());
        Assert.Equal(2, (await api.Get("graphs/g")).Number("lateRows"));
        Assert.Contains("\"rows\": 7,", await api.Result(await api.Submit("g", "changes")));
    }

    [Fact]
    public async Task A_code_page_is_never_guessed()
    {
        var batch = Encoding.Latin1.GetBytes($"{EventStream.Header}münchen,köln,1\n");
        await api.Put("graphs/g", new { step = 1 });
        await api.Put("graphs/legacy", new { step = 1, encoding = "windows-1252" });

        await api.Post("graphs/legacy/events", batch);

        Assert.Contains("--encoding", (await api.Send("POST", Events, batch)).Problem.Detail);
        Assert.Contains("köln", (await api.Send("GET", "graphs/legacy/export")).Success);
    }

    [Fact]
    public async Task A_row_from_the_future_is_stored_but_closes_nothing()
    {
        await api.Put("graphs/g", new { step = "1d" });
        var now = DateTime.UtcNow;

        await api.Post(Events, $"{EventStream.Header}a,b,{now.AddDays(-2):O}\na,b,{now.AddYears(1):O}\n");

        Assert.Equal(0, (await api.Post(Events, $"{EventStream.Header}a,b,{now.AddDays(-1):O}\n")).Number("lateRows"));
    }

    [Theory]
    [InlineData("""{}""", 400, "step")]
    [InlineData("""{"step":"soon"}""", 400, "step")]
    [InlineData("""{"stpe":"1h"}""", 400, "\"stpe\" is unknown")]
    [InlineData("""{"step":"1h","timeZone":"Mars/Olympus"}""", 400, "Mars")]
    [InlineData("""[1""", 400, "JSON object")]
    [InlineData("""{"step":"2h"}""", 409, "other settings")]
    public async Task Bad_settings_are_refused(string settings, int status, string cause)
    {
        await api.Put("graphs/g", new { step = "1h" });

        var problem = (await api.Send("PUT", "graphs/g", settings)).Problem;

        Assert.Equal(status, problem.Status);
        Assert.Contains(cause, problem.Detail);
    }

    [Fact]
    public async Task A_body_that_expands_far_past_the_quota_is_refused()
    {
        var small = await server.NewTenant(new { bodyBytes = 20_000 });
        await small.Put("graphs/g", new { step = 1 });
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(
                Encoding.ASCII.GetBytes(EventStream.Header + string.Concat(Enumerable.Repeat("a,b,1\n", 200_000))));
        }

        Assert.Contains("expands past", (await small.Send("POST", Events, packed.ToArray())).Problem.Detail);
    }

    [Theory]
    [InlineData("changes", "source,target,start,end,value\n\"=a,\"\"b\",b,0.5,3,2.5\nb,c,1,,7\nb,d,5,6,1\n")]
    [InlineData("changes", "time,op,source,target\n1,add,a,b\n2,add,b,c\n4,remove,a,b\n")]
    [InlineData("stories", "time,text\n2026-01-01T10:00:00.25Z,\"one, \"\"two\"\"\"\n2026-01-02T10:00:00Z,three é\n")]
    [InlineData("stories", "{\"time\":1,\"tags\":[\"a b\",\"c,d\"]}\n{\"time\":2,\"tags\":[\"e\"]}\n")]
    [InlineData("patterns", "source,target,label,source_label,target_label,time\n1,2,pays,P,S,1\n3,2,pays,P,S,2\n")]
    public async Task An_export_can_be_ingested_again_and_is_then_the_same(string analysis, string rows)
    {
        var settings = new { step = rows.Contains("2026") ? "1d" : "1" };
        await api.Put("graphs/g", settings);
        await api.Put("graphs/copy", settings);
        await api.Post(Events, rows);

        var export = (await api.Send("GET", "graphs/g/export")).Success;
        await api.Post("graphs/copy/events", export);

        Assert.Equal(export, (await api.Send("GET", "graphs/copy/export")).Success);
        Assert.Equal(
            await api.Result(await api.Submit("g", analysis)), await api.Result(await api.Submit("copy", analysis)));
        Assert.DoesNotContain("\n\"=", (await api.Send("GET", "graphs/g/export?format=csv")).Success);
    }

    [Fact]
    public async Task Readings_need_their_network_and_then_take_wide_tables_without_times()
    {
        await api.Put("graphs/g", new { step = "5m", kind = "readings" });
        const string Wide = "a,b,c\n1,2,3\n4,5,6\n";
        var early = await api.Send("POST", Events + "?time=2026-03-01T08:00Z", Wide);

        await api.Put("graphs/g/topology", "source,target\na,b\nb,c\n");
        await api.Post(Events + "?time=2026-03-01T08:00Z", Wide);

        Assert.Contains("topology", early.Problem.Detail);
        Assert.Equal("2026-03-01T08:10:00Z", (await api.Get("graphs/g")).Text("end"));
        Assert.Equal(
            ["a", "c"], (await api.Get("graphs/g/vertices/b")).List("neighbours").Select(name => name.GetString()));
    }

    [Fact]
    public async Task A_labelled_increment_may_lead_to_vertices_of_earlier_ones()
    {
        await api.Put("graphs/g", new { step = 1 });
        await api.Post(Events + "?time=0", "v 1 Person\nv 2 Shop\nv 3 Person\nd 1 2 pays\n");

        await api.Post(Events + "?time=1", "v 4 Shop\nd 3 4 pays\n");
        await api.Post(Events + "?time=2", "v 1 Renamed\nv 5 Shop\nd 1 5 pays\n");

        var result = await api.Result(await api.Submit("g", "patterns"));
        Assert.Contains("\"edges\": 3,", result);
        Assert.Contains("keeps its earliest", result);
        Assert.DoesNotContain("Renamed", result);
    }

    [Fact]
    public async Task Deleting_a_graph_or_a_tenant_leaves_no_record_of_it()
    {
        var before = server.RecordsOf(api);
        foreach (var name in new[] { "g", "h" })
        {
            await EventStream.Prepare(api, name);
            await api.Post($"graphs/{name}/events", new EventStream().Batch(0, 60));
            await api.Result(await api.Submit(name, "changes"));
            var region = (await api.SettledAlerts(name))[0].GetProperty("finding").Text("id");
            await api.Put($"graphs/{name}/regions/{region}/acknowledgement");
        }

        await api.Delete("graphs/g");
        await api.Delete("graphs/h");
        await api.Put("graphs/g", new { step = "1d" });

        Assert.Empty((await api.Get("graphs/g/alerts")).List("alerts"));
        await Eventually.Holds(() => Task.FromResult(server.RecordsOf(api).Except(before).Count() == 2));
        await server.Process.Operator.Delete($"tenants/{(await api.Get("tenant")).Text("name")}");
        Assert.Equal(401, (await api.Send("GET", "graphs")).Status);
        await Eventually.Holds(() => Task.FromResult(server.RecordsOf(api).Count == 0));
    }

    private static string At(params string[] times) =>
        EventStream.Header + string.Concat(times.Select(time => $"a,b,2026-03-01T{time}:00Z\n"));

    private sealed class Row
    {
        public string Source { get; set; }

        public string Target { get; set; }

        public string Time { get; set; }
    }
}
