using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using OrleansGraph.Grains;

namespace OrleansGraph.Service.Tests;

[Collection(nameof(LocalServer))]
public class WebhookTests(LocalServer server)
{
    [Fact]
    public async Task Alerts_arrive_signed_and_in_order_through_failures_and_no_redirect_is_followed()
    {
        var (api, url) = (await server.NewTenant(), $"http://127.0.0.1:{server.WebhookPort}/");
        var received = new ConcurrentQueue<(string Path, string Signed, string Signature, string Body, int Status)>();
        using var receiver = new HttpListener { Prefixes = { url } };
        receiver.Start();
        Task.Run(async () =>
        {
            foreach (var status in new[] { 500, 307, 200, 503 }.Concat(Enumerable.Repeat(204, 10_000)))
            {
                var call = await receiver.GetContextAsync();
                var (headers, body) =
                    (call.Request.Headers, await new StreamReader(call.Request.InputStream).ReadToEndAsync());
                var signed = $"{headers["webhook-id"]}.{headers["webhook-timestamp"]}.{body}";
                received.Enqueue((call.Request.RawUrl, signed, headers["webhook-signature"], body, status));
                (call.Response.StatusCode, call.Response.RedirectLocation) = (status, url + "elsewhere");
                call.Response.Close();
            }
        }).Ignore();
        await EventStream.Prepare(api, "g");
        var secret = (await api.Put("graphs/g/webhooks/pager", new { url = url + "hook" })).Text("secret");

        await api.Post("graphs/g/events", new EventStream().Batch(0, 30));

        var alerts = await api.SettledAlerts("g");
        await Eventually.Holds(
            async () => (await api.Get("graphs/g/webhooks")).List("webhooks")[0].Number("delivered") == alerts.Count);
        var key = Convert.FromBase64String(secret["whsec_".Length..]);
        Assert.All(received, call => Assert.Equal(
            ("/hook", "v1," + Convert.ToBase64String(HMACSHA256.HashData(key, Encoding.UTF8.GetBytes(call.Signed)))),
            (call.Path, call.Signature)));
        Assert.Equal(
            alerts.Select(alert => alert.Number("sequence")),
            received.Where(call => call.Status < 300)
                .Select(call => JsonElement.Parse(call.Body).GetProperty("alert").Number("sequence")));
        Assert.DoesNotContain(secret, (await api.Send("GET", "graphs/g/webhooks")).Success);
    }

    [Fact]
    public async Task The_server_takes_no_address_that_its_operator_has_not_allowed()
    {
        var api = await server.NewTenant();
        await api.Put("graphs/g", new { step = 1 });

        var refusal = await api.Send("PUT", "graphs/g/webhooks/own", new { url = api.Url + "/health/live" });

        Assert.Contains("--webhook-hosts", refusal.Problem.Detail);
        Assert.Empty((await api.Get("graphs/g/webhooks")).List("webhooks"));
    }

    [Theory]
    [InlineData("https://hooks.example/a?b", true)]
    [InlineData("http://HOOKS.example:80/", true)]
    [InlineData("http://pager.example:8080/", true)]
    [InlineData("http://hooks.example:8080/", false)]
    [InlineData("http://pager.example/", false)]
    [InlineData("http://hooks.example.other.example/", false)]
    [InlineData("http://hooks.example@other.example/", false)]
    [InlineData("http://other.example/hooks.example", false)]
    [InlineData("ftp://hooks.example/", false)]
    [InlineData("hooks.example", false)]
    public void A_host_and_port_must_match_exactly(string url, bool allowed) => Assert.Equal(
        allowed, Record.Exception(
            () => new WebhookHosts(["hooks.example", "pager.example:8080"]).Check(url)) is not InputException);

    [Theory]
    [InlineData("169.254.0.1", false)]
    [InlineData("::ffff:169.254.0.1", false)]
    [InlineData("fe80::1", false)]
    [InlineData("192.0.2.1", true)]
    public void An_allowed_name_may_not_lead_to_a_link_local_address(string address, bool allowed) =>
        Assert.Equal(allowed, WebhookHosts.MayConnect(IPAddress.Parse(address)));
}
