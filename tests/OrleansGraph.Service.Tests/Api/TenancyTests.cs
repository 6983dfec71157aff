using System.Text;
using OrleansGraph.Client;

namespace OrleansGraph.Service.Tests;

[Collection(nameof(LocalServer))]
public class TenancyTests(LocalServer server)
{
    private static readonly string[] OddNames =
        ["a", "A", "a/b", "a%2Fb", "a%252Fb", "a b", "a+b", "é", "e\u0301", "?#", "jobs", "~x", "😀"];

    [Fact]
    public async Task Odd_tenant_graph_and_vertex_names_stay_apart()
    {
        var tenants = await Task.WhenAll(OddNames.Select(name => server.Process.NewTenant(name: name)));
        var api = tenants[0];
        foreach (var (index, name) in OddNames.Index())
        {
            await api.Put($"graphs/{Uri.EscapeDataString(name)}", new { step = index + 1 });
        }

        await api.Post(
            "graphs/a/events",
            EventStream.Header + string.Concat(OddNames.Select((name, index) => $"\"{name}\",n{index},1\n")));

        foreach (var (index, name) in OddNames.Index())
        {
            var escaped = Uri.EscapeDataString(name);
            Assert.Equal(name, (await tenants[index].Get("tenant")).Text("name"));
            Assert.Equal(name, (await server.Process.Operator.Get($"tenants/{escaped}")).Text("name"));
            Assert.Equal($"{index + 1}", (await api.Get($"graphs/{escaped}")).GetProperty("settings").Text("step"));
            Assert.Equal(
                $"n{index}",
                Assert.Single((await api.Get($"graphs/a/vertices/{escaped}")).List("neighbours")).GetString());
        }

        Assert.Equal(409, (await server.Process.Operator.Send("POST", "tenants", new { name = "a/b" })).Problem.Status);
        Assert.Equal(400, (await api.Send("PUT", "graphs/a%0Ab", new { step = 1 })).Problem.Status);
    }

    [Fact]
    public async Task A_rotated_key_works_through_its_grace_only_and_no_key_is_stored()
    {
        var first = await server.NewTenant();

        var second =
            first with { Key = (await first.Post($"keys/{IdOf(first)}/rotate", new { grace = "1h" })).Text("key") };
        var third = first with { Key = (await second.Post($"keys/{IdOf(second)}/rotate")).Text("key") };

        var replies = await Task.WhenAll(new[] { first, second, third }.Select(api => api.Send("GET", "graphs")));
        Assert.Equal([200, 401, 200], replies.Select(reply => reply.Status));
        var stored = string.Concat(Directory.GetFiles(server.Folder, "*.db*").Select(ReadShared));
        Assert.Contains(IdOf(third), stored);
        Assert.DoesNotContain(third.Key.Split('_')[3], stored);

        static string IdOf(Api api) => api.Key.Split('_')[2];

        static string ReadShared(string path)
        {
            using var text =
                new StreamReader(File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), Encoding.Latin1);
            return text.ReadToEnd();
        }
    }

    [Fact]
    public async Task Storage_body_and_graph_quotas_hold_over_http_and_through_the_client()
    {
        var (api, stream) =
            (await server.NewTenant(new { storageBytes = 3000, bodyBytes = 2000, graphs = 1 }), new EventStream());
        await api.Put("graphs/g", new { step = 1 });
        await using var client =
            await TenantClient.ConnectAsync(new() { Gateways = [$"127.0.0.1:{server.GatewayPort}"], Key = api.Key });
        var large = RowBatch.OfEvents(Enumerable.Range(0, 200).Select(time => ("a", "b", (RowTime)time)));

        var statuses = new List<int>();
        for (var snapshot = 0; snapshot < 5; snapshot++)
        {
            statuses.Add((await api.Send("POST", "graphs/g/events", stream.Batch(snapshot))).Status);
        }

        Assert.Equal([200, 200, 200, 403, 403], statuses);
        Assert.Equal(413, (await api.Send("POST", "graphs/g/events", stream.Batch(0, 9))).Problem.Status);
        var graph = await client.GetGraphAsync("g");
        Assert.Equal(
            Refusal.TooLarge, (await Assert.ThrowsAsync<ServiceException>(() => graph.AppendAsync(large))).Reason);
        Assert.Equal(403, (await api.Send("PUT", "graphs/h", new { step = 1 })).Problem.Status);
        await api.Delete("graphs/g");
        await api.Put("graphs/h", new { step = 1 });
        await api.Post("graphs/h/events", stream.Batch(0));
    }

    [Fact]
    public async Task Requests_past_the_rate_are_told_to_wait_and_others_are_served()
    {
        var (slow, other) = (await server.NewTenant(new { requestsPerSecond = 1 }), await server.NewTenant());

        var replies =
            await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => Api.Http.SendAsync(slow.Request("GET", "graphs"))));

        Assert.Contains(replies, reply => reply.IsSuccessStatusCode);
        Assert.Contains(replies, reply => (int)reply.StatusCode == 429 && reply.Headers.RetryAfter is not null);
        await other.Get("graphs");
        await Eventually.Holds(async () => (await slow.Send("GET", "graphs")).Status == 200);
    }

    [Fact]
    public async Task A_jobs_key_gives_the_same_job_until_that_is_deleted_and_then_a_fresh_one()
    {
        var (api, stream) = (await server.NewTenant(), new EventStream());
        await api.Put("graphs/g", new { step = 1 });
        await api.Post("graphs/g/events", stream.Batch(0, 8));
        var job = (await api.Post("graphs/g/jobs", new { analysis = "changes" }, "key")).Text("id");
        await api.Post("graphs/g/events", stream.Batch(8, 8));

        Assert.Equal(job, (await api.Post("graphs/g/jobs", new { analysis = "changes" }, "key")).Text("id"));
        Assert.Equal(409, (await api.Send("POST", "graphs/g/jobs", new { analysis = "communities" }, "key")).Status);
        Assert.Contains("\"snapshots\": 8,", await api.Result(job));
        await api.Delete($"jobs/{job}");
        await api.Post("graphs/g/jobs", new { analysis = "changes" }, "key");
        Assert.Contains("\"snapshots\": 16,", await api.Result(job));
    }

    [Fact]
    public async Task A_job_past_the_quota_is_queued_and_still_sees_the_graph_as_it_was()
    {
        var (api, stream) = (await server.NewTenant(new { runningJobs = 1 }), new EventStream());
        await api.Put("graphs/g", new { step = 1, retention = 10 });
        await api.Post("graphs/g/events", stream.Batch(0, 8));
        var expected = await api.Result(await api.Submit("g", "changes"));
        var endless = await api.Submit("g", "walk-simulate", new { runs = 1_000_000, rate = 10_000 });
        var queued = await api.Submit("g", "changes");
        await api.Post("graphs/g/events", stream.Batch(8, 40));
        await api.Post("graphs/g/events", stream.Batch(48, 1));
        Assert.Equal("queued", (await api.Get($"jobs/{queued}?wait=0.5")).Text("state"));
        Assert.Equal(409, (await api.Send("GET", $"jobs/{queued}/result")).Problem.Status);

        Assert.Equal("cancelled", (await api.Post($"jobs/{endless}/cancel")).Text("state"));

        Assert.Equal(expected, await api.Result(queued));
        Assert.Equal(
            ["succeeded", "cancelled", "succeeded"],
            (await api.Get("jobs")).List("jobs").Select(job => job.Text("state")));
        await Eventually.Holds(
            () => Task.FromResult(server.RecordsOf(api).Count(path => path.Contains("/rows/")) == 2));
    }
}
