using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json;
using OrleansGraph.Client;

namespace OrleansGraph.Service.Tests.Operations;

[Collection(nameof(SecureCluster))]
public sealed class ObservabilityTests(SecureCluster cluster)
{
    [AzuriteFact]
    public async Task Metrics_count_ingest_and_show_the_backlog_worked_off()
    {
        var (rows, raised) =
            (await Metric("orleansgraph_ingest_rows_total"), await Metric("orleansgraph_alerts_total"));
        await cluster.Tenant.Put("graphs/measured", new { step = "1" });
        await cluster.Tenant.Put("graphs/measured/monitors/outages", new { analysis = "changes" });
        var receipt = await cluster.Tenant.Post("graphs/measured/events", SecureCluster.Links);
        var alerts = await cluster.Tenant.SettledAlerts("measured");

        Assert.Equal(rows + receipt.Number("rows"), await Metric("orleansgraph_ingest_rows_total"));
        Assert.NotEmpty(alerts);
        Assert.True(await Metric("orleansgraph_alerts_total") >= raised + alerts.Count);
        Assert.True(await Metric("orleansgraph_ingest_size_bytes_total") > 0);
        await Eventually.Holds(async () => await Metric("orleansgraph_monitor_lag") == 0, 30);
        await Eventually.Holds(async () => await Metric("orleansgraph_queue_depth") == 0, 30);
        Assert.DoesNotContain("measured", (await cluster.Silos[0].Anyone.Send("GET", "/metrics")).Success);
    }

    [AzuriteFact]
    public async Task A_silo_without_its_storage_is_live_but_not_ready()
    {
        var (silo, failures) = (cluster.Silos[1].Anyone, await Metric("orleansgraph_failures_total"));
        await Eventually.Holds(IsReady);
        cluster.Blobs.IsCut = true;
        try
        {
            Assert.Equal(503, (await silo.Send("GET", "/health/ready")).Problem.Status);
            Assert.Equal(200, (await silo.Send("GET", "/health/live")).Status);
            Assert.True(await Metric("orleansgraph_failures_total") > failures);
        }
        finally
        {
            cluster.Blobs.IsCut = false;
        }

        await Eventually.Holds(IsReady);

        async Task<bool> IsReady() => (await silo.Send("GET", "/health/ready")).Status == 200;
    }

    [AzuriteFact]
    public async Task Traces_of_requests_and_grain_calls_reach_the_collector()
    {
        await cluster.Silos[0].Anyone.Get("/health/live");
        await cluster.Tenant.Result(await cluster.Tenant.Submit("links", "changes"));

        foreach (var text in new[] { "orleansgraph", "POST /v1/graphs/{graph}/jobs", "ICoordinatorGrain", "\x03job" })
        {
            await Eventually.Holds(() => Task.FromResult(cluster.Collector.Traces.Contains(text)), 30, text);
        }

        Assert.DoesNotContain("/health/live", cluster.Collector.Traces);
        Assert.DoesNotContain("IDashboardGrain", cluster.Collector.Traces);
        AssertHasNoSecret(cluster.Collector.Traces);
    }

    [AzuriteFact]
    public async Task The_log_is_json_lines_without_secrets()
    {
        var (tenant, silo) = (cluster.Tenant, cluster.Silos[1]);
        var wrongKey = tenant.Key + "0";
        Reply[] refused =
        [
            await (tenant with { Key = wrongKey }).Send("GET", "graphs"),
            await tenant.Send("GET", $"/nowhere?key={tenant.Key}"),
            await tenant.Send("PUT", "graphs/odd", $"{{\"step\": {tenant.Key}"),
            await tenant.Send("GET", "tenants"),
            await silo.Operator.Send("GET", "graphs"),
        ];
        Assert.All(refused, reply => Assert.InRange(reply.Status, 400, 499));
        var failure = await Assert.ThrowsAsync<ServiceException>(() => TenantClient.ConnectAsync(new()
        {
            Gateways = [silo.Gateway],
            Key = wrongKey,
            Cluster = cluster.Name,
            Authorities = [cluster.Authority.Root],
        }));
        Assert.Equal(Refusal.Unauthenticated, failure.Reason);

        // The log is written in order, so all of the above is in it once the failure that follows is.
        var seen = silo.Server.Lines.Count;
        cluster.Blobs.IsCut = true;
        await silo.Operator.Send("GET", "/health/ready");
        cluster.Blobs.IsCut = false;
        await Eventually.Holds(
            () => Task.FromResult(silo.Server.Lines.Skip(seen).Any(line => line.Contains("/health/ready"))), 30);

        string[] greetings = ["Listening on", "The gateway is on"];
        var lines = cluster.Silos.SelectMany(one => one.Server.Lines).ToList();
        Assert.All(
            lines.Where(line => !greetings.Any(line.StartsWith)).Select(line => JsonElement.Parse(line)),
            entry => Assert.All(["Timestamp", "LogLevel", "Category"], field => Assert.NotEmpty(entry.Text(field))));
        AssertHasNoSecret(string.Join('\n', lines));
    }

    [AzuriteTheory]
    [InlineData("/dashboard/", "<html")]
    [InlineData("/dashboard/index.min.js", "function")]
    [InlineData("/dashboard/DashboardCounters", "totalActiveHostCount")]
    public async Task The_dashboard_is_for_the_operator_alone(string path, string content)
    {
        Assert.Contains(content, (await cluster.Silos[0].Operator.Send("GET", path)).Success);
        Assert.Equal(HttpStatusCode.OK, await Browse(path, $"anyone:{ServerProcess.AdminKey}"));

        Assert.Equal(401, (await cluster.Silos[0].Anyone.Send("GET", path)).Status);
        Assert.Equal(401, (await cluster.Tenant.Send("GET", path)).Status);
        Assert.Equal(HttpStatusCode.Unauthorized, await Browse(path, $"anyone:{cluster.Tenant.Key}"));
        Assert.Equal(HttpStatusCode.Unauthorized, await Browse(path, $"{ServerProcess.AdminKey}:wrong"));
    }

    [AzuriteFact]
    public Task The_dashboard_sees_both_silos() => Eventually.Holds(
        async () =>
            (await cluster.Silos[1].Operator.Get("/dashboard/DashboardCounters")).Number("totalActiveHostCount") == 2,
        30);

    private void AssertHasNoSecret(string text)
    {
        // JSON escapes the signs of base 64, so only the start of the storage key is looked for.
        string[] secrets =
        [
            cluster.Tenant.Key.Split('_')[^1], ServerProcess.AdminKey, SecureCluster.Secret,
            SecureCluster.Setting("AccountKey")[..20],
        ];
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, text));
    }

    private async Task<HttpStatusCode> Browse(string path, string credentials)
    {
        using var request = cluster.Silos[0].Anyone.Request("GET", path);
        request.Headers.Authorization = new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(credentials)));
        using var reply = await Api.Http.SendAsync(request);
        return reply.StatusCode;
    }

    /// <summary>The sum over the silos and all labels. Each silo must have the metric.</summary>
    private async Task<double> Metric(string name)
    {
        var sum = 0.0;
        foreach (var silo in cluster.Silos)
        {
            var samples = (await silo.Anyone.Send("GET", "/metrics")).Success.Split('\n')
                .Where(line => line.Split('{', ' ')[0] == name).ToList();
            Assert.True(samples.Count > 0, $"There is no {name}.");
            sum += samples.Sum(
                line => double.Parse(line.Split('}')[^1].Split(' ')[1], CultureInfo.InvariantCulture));
        }

        return sum;
    }
}
