using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Dashboard;
using OrleansGraph.Server.Pages;

namespace OrleansGraph.Server;

/// <summary>One process of the service: a silo, with the HTTP API in front of it.</summary>
internal sealed class GraphServer : IAsyncDisposable
{
    /// <summary>How long a silo may take to finish its requests and hand over its grains.</summary>
    public static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(25);

    private readonly WebApplication app;

    private GraphServer(WebApplication app) => this.app = app;

    /// <summary>The addresses that it listens on, with the ports that were chosen for 0.</summary>
    public IEnumerable<string> Urls => app.Urls;

    public IServiceProvider Services => app.Services;

    /// <summary>The operator's key, if this start has made it. It can never be shown again.</summary>
    public string? NewOperatorKey { get; private init; }

    /// <summary>Returns once the silo has joined its cluster and the API answers.</summary>
    public static async Task<GraphServer> Start(
        IStorageProfile profile, ServerOptions options, CancellationToken cancellation)
    {
        var (operatorKey, unsaved) = await OperatorKey.Find(profile.Store, options.AdminKey);
        var app = Build(profile, options, operatorKey);
        try
        {
            await app.StartAsync(cancellation);
            Telemetry.Announce();

            // A start that fails, as on a port that is taken, must not use up the one showing.
            if (unsaved is not null)
            {
                await operatorKey.Save(profile.Store);
            }

            return new GraphServer(app) { NewOperatorKey = unsaved };
        }
        catch (Exception failure)
        {
            await new GraphServer(app).DisposeAsync();
            if (failure.GetBaseException() is SocketException or AddressInUseException)
            {
                throw new InputException(
                    $"A port cannot be opened: {failure.Message} Check --urls, --address, --silo-port and "
                    + "--gateway-port.",
                    failure);
            }

            throw;
        }
    }

    /// <summary>Drains: takes no more requests, finishes those that it has, and leaves the cluster.</summary>
    public async ValueTask DisposeAsync()
    {
        using var deadline = new CancellationTokenSource(DrainTime);
        await app.StopAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await app.DisposeAsync();
    }

    private static WebApplication Build(IStorageProfile profile, ServerOptions options, OperatorKey operatorKey)
    {
        // The empty builder reads no settings from files or the environment, so nothing moves the server off loopback.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        var certificate = options.Tls.Load();
        builder.Logging.AddLogs(options.LogFormat, options.Verbose);
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration()
            .UseUrls(CheckUrls(options.Urls, certificate is not null))
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = Quotas.LargestBody;
                kestrel.ConfigureHttpsDefaults(https => https.ServerCertificate = certificate);
            });
        builder.UseOrleans(silo =>
        {
            var cluster = options.Endpoints.Cluster;
            silo.AddGraphGrains(profile.Store, options.Silo)
                .Configure<ClusterOptions>(names => names.ClusterId = names.ServiceId = cluster)
                .Configure<SiloOptions>(
                    names => names.SiloName = $"{Environment.MachineName}:{options.Endpoints.SiloPort}");
            profile.Configure(silo, options.Endpoints);
            builder.AddTelemetry(silo);
            if (options.Dashboard)
            {
                silo.AddDashboard();
            }

            if (certificate is not null)
            {
                options.Tls.Secure(silo, certificate);
            }
        });
        builder.Services
            .AddSingleton<IHostLifetime, GuestLifetime>()
            .AddSingleton(operatorKey)
            .AddHostedService<Keeper>()
            .AddApi()
            .AddPages(profile.Store);

        var app = builder.Build();
        app.UseApi();
        app.MapPages();
        app.MapObservability(options.Dashboard);
        return app;
    }

    private static string[] CheckUrls(string urls, bool hasCertificate)
    {
        var all = urls.Split(';', StringSplitOptions.TrimEntries);
        foreach (var url in all)
        {
            // Kestrel would take any other name to mean every interface.
            var isUsable = Uri.TryCreate(
                url.Replace("//*", "//0.0.0.0").Replace("//+", "//0.0.0.0"), UriKind.Absolute, out var uri)
                && uri is { Scheme: "http" or "https", PathAndQuery: "/" }
                && (uri.HostNameType != UriHostNameType.Dns || uri is { Host: "localhost", Port: > 0 });
            InputException.ThrowUnless(
                isUsable, "--urls", "an address such as http://127.0.0.1:5080", Words.Quote(url));
            if (uri!.Scheme == "https" && !hasCertificate)
            {
                throw new InputException("An https address needs --tls-certificate, --tls-key and --tls-ca.");
            }
        }

        return all;
    }
}
