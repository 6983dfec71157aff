using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using OrleansGraph.Changes;
using OrleansGraph.Client;

namespace OrleansGraph.Service.Tests.Operations;

[Collection(nameof(SecureCluster))]
public sealed class TlsTests(SecureCluster cluster)
{
    [AzuriteFact]
    public async Task Two_silos_run_a_job_together()
    {
        var job = await cluster.Tenant.Submit("links", "changes");
        var result = await (cluster.Tenant with { Url = cluster.Silos[1].Operator.Url }).Result(job);

        var region = Assert.Single(System.Text.Json.JsonElement.Parse(result).List("regions"));
        Assert.Equal(5, region.List("edges").Count);
        await Eventually.Holds(
            () => Task.FromResult(cluster.Silos.TrueForAll(silo => silo.Server.Log.Contains("Finished unit"))), 20);
    }

    [AzuriteFact]
    public async Task The_silo_port_answers_only_a_certificate_of_the_authority()
    {
        using var stranger = new Authority();

        Assert.True(await IsGreeted(cluster.Authority.Issue()));
        Assert.False(await IsGreeted(stranger.Issue()));
        Assert.False(await IsGreeted(null));
    }

    [AzuriteFact]
    public async Task The_client_works_through_the_gateways()
    {
        await using var tenant = await Connect([cluster.Authority.Root], TimeSpan.FromMinutes(1));
        var graph = await tenant.CreateGraphAsync("client", new() { Step = Step.Parse("1") });
        var rows = RowBatch.OfEvents([("a", "b", 0), ("b", "c", 0), ("a", "b", 1), ("b", "c", 1)]);

        Assert.False((await graph.AppendAsync(rows, "once")).Duplicate);
        Assert.True((await graph.AppendAsync(rows, "once")).Duplicate);
        Assert.Equal(4, (await cluster.Tenant.Get("graphs/client")).Number("rows"));
        Assert.Equal(2, await graph.GetDistanceAsync("a", "c"));
        Assert.Equal(["a", "c"], (await graph.GetVertexAsync("b")).Neighbours);

        var job = await (await tenant.GetGraphAsync("links")).SubmitAsync("changes");
        Assert.Equal(5, Assert.Single((await job.GetResultAsync<ChangesResult>()).Regions).Edges.Count);

        var missing = await Assert.ThrowsAsync<ServiceException>(() => tenant.GetGraphAsync("missing"));
        Assert.Equal(Refusal.NotFound, missing.Reason);
        await Assert.ThrowsAsync<InputException>(() => graph.SetMonitorAsync("odd", "no-such-analysis"));
    }

    [AzuriteTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_client_fails_without_the_authority(bool hasAnother)
    {
        using var stranger = new Authority();

        var failure =
            await Assert.ThrowsAsync<ServiceException>(() => Connect(hasAnother ? [stranger.Root] : null, default));

        Assert.Equal(Refusal.Unavailable, failure.Reason);
        Assert.Contains("TLS", failure.Message);
    }

    [AzuriteFact]
    public async Task The_api_answers_over_https()
    {
        using var http = new HttpClient(new SocketsHttpHandler
        {
            UseProxy = false,
            SslOptions = { CertificateChainPolicy = cluster.Authority.Policy() },
        });
        using var request = (cluster.Tenant with { Url = cluster.Silos[0].Https }).Request("GET", "graphs/links");

        using var reply = await http.SendAsync(request);

        Assert.Equal(HttpStatusCode.OK, reply.StatusCode);
        Assert.Contains("\"links\"", await reply.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_silo_that_its_peers_would_refuse_does_not_start()
    {
        using var stranger = new Authority();
        using var folder = new TempFolder();
        var url = $"http://127.0.0.1:{ServerProcess.FreePort()}";

        (await Serve(stranger.Issue())).AssertRefused("signed by --tls-ca");
        (await Serve(cluster.Authority.Issue(Authority.Server))).AssertRefused("client authentication");

        Task<Outcome> Serve(X509Certificate2 certificate) =>
            ToolProcess.Run(["serve", "--data", folder.Root, "--urls", url, .. cluster.Authority.Options(certificate)]);
    }

    private Task<TenantClient> Connect(X509Certificate2Collection authorities, TimeSpan patience) =>
        TenantClient.ConnectAsync(new()
        {
            Gateways = [.. cluster.Silos.Select(silo => silo.Gateway)],
            Key = cluster.Tenant.Key,
            Cluster = cluster.Name,
            Authorities = authorities,
            Patience = patience,
        });

    /// <summary>A silo sends its preamble to a peer that it accepts, without waiting to be asked.</summary>
    private async Task<bool> IsGreeted(X509Certificate2 certificate)
    {
        using var tcp = new TcpClient();
        await tcp.ConnectAsync(IPAddress.Loopback, cluster.Silos[0].Port);
        await using var tls = new SslStream(tcp.GetStream());
        try
        {
            await tls.AuthenticateAsClientAsync(new SslClientAuthenticationOptions
            {
                TargetHost = "127.0.0.1",
                CertificateChainPolicy = cluster.Authority.Policy(),
                ClientCertificateContext =
                    certificate is null ? null : SslStreamCertificateContext.Create(certificate, null, offline: true),
            });
            return await tls.ReadAsync(new byte[1]).AsTask().WaitAsync(TimeSpan.FromMinutes(1)) > 0;
        }
        catch (Exception failure) when (failure is IOException or AuthenticationException)
        {
            return false;
        }
    }
}
