using System.Data.Common;

namespace OrleansGraph.Service.Tests.Operations;

/// <summary>
/// Two silos on Azurite with all that an operator can turn on: TLS, https, the gateway, the dashboard, traces and a
/// verbose log in JSON. The second reaches its blobs through a relay.
/// </summary>
public sealed class SecureCluster : IAsyncLifetime
{
    internal const string Secret = "what-the-silos-of-this-test-share";

    internal string Name { get; } = Azurite.NewCluster();

    internal Authority Authority { get; } = new();

    internal Collector Collector { get; } = new();

    internal Relay Blobs { get; private set; }

    internal List<Silo> Silos { get; } = [];

    /// <summary>A tenant, through the first silo. It has the graph <c>links</c>.</summary>
    internal Api Tenant { get; private set; }

    /// <summary>Two stars over 100 ticks. The links of <c>a</c> are down from tick 40 to tick 44.</summary>
    internal static string Links { get; } = "source,target,time\n" + string.Concat(
        from time in Enumerable.Range(0, 100)
        from hub in "ab"
        where hub == 'b' || time is < 40 or > 44
        from leaf in Enumerable.Range(0, 5)
        select $"{hub},{hub}{leaf},{time}\n");

    internal static string Setting(string name) =>
        (string)new DbConnectionStringBuilder { ConnectionString = Azurite.Account }[name];

    public async Task InitializeAsync()
    {
        if (Azurite.SkipReason is not null)
        {
            return;
        }

        var blobPort = new Uri(Setting("BlobEndpoint")).Port;
        Blobs = new Relay(blobPort);
        await Task.WhenAll(Start(Azurite.Account), Start(Azurite.Account.Replace($":{blobPort}/", $":{Blobs.Port}/")));
        Tenant = Silos[0].Operator with
        {
            Key = (await Silos[0].Operator.Post("tenants", new { name = "first" })).Text("key"),
        };
        await Tenant.Put("graphs/links", new { step = "1" });
        await Tenant.Post("graphs/links/events", Links);
    }

    public Task DisposeAsync()
    {
        Silos.ForEach(silo => silo.Server.Dispose());
        Blobs?.Dispose();
        Collector.Dispose();
        Authority.Dispose();
        return Task.CompletedTask;
    }

    private Task<ServerProcess> Start(string account)
    {
        var (siloPort, gatewayPort) = (ServerProcess.FreePort(), ServerProcess.FreePort());
        var http = $"http://127.0.0.1:{ServerProcess.FreePort()}";
        var https = $"https://127.0.0.1:{ServerProcess.FreePort()}";
        var server = new ServerProcess(
        [
            "--storage", "azure", "--cluster", Name, "--silo-port", $"{siloPort}", "--gateway-port", $"{gatewayPort}",
            "--dashboard", "--log-format", "json", "--verbose", "--threads", "1",
            .. Authority.Options(Authority.Issue()),
        ])
        {
            Url = $"{http};{https}",
            Variables =
            {
                ["ORLEANSGRAPH_AZURE_STORAGE"] = account,
                ["ORLEANSGRAPH_CLUSTER_SECRET"] = Secret,
                ["OTEL_EXPORTER_OTLP_ENDPOINT"] = Collector.Url,
                ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
                ["OTEL_BSP_SCHEDULE_DELAY"] = "200",
            },
        };
        Silos.Add(new Silo(server, new Api(http, ServerProcess.AdminKey), https, siloPort, $"127.0.0.1:{gatewayPort}"));
        return server.Start();
    }

    internal sealed record Silo(ServerProcess Server, Api Operator, string Https, int Port, string Gateway)
    {
        public Api Anyone => Operator with { Key = null };
    }
}

[CollectionDefinition(nameof(SecureCluster))]
public sealed class SecureClusterUsers : ICollectionFixture<SecureCluster>;
