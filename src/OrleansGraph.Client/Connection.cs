using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Messaging;
using OrleansGraph.Contracts;

namespace OrleansGraph.Client;

/// <summary>An Orleans client whose calls all bear one key, and are repeated while their outcome is unknown.</summary>
internal sealed class Connection : IAsyncDisposable
{
    private readonly IHost host;

    private Connection(ClientOptions options)
    {
        Retry = new Retry(options.Patience, WhenBusy: true);
        Wait = options.Deadline / 2;
        var gateways = new GatewayList(options.Gateways);
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<IHostLifetime, GuestLifetime>();
        builder.UseOrleansClient(client =>
        {
            client.Services.AddContractSerialization().AddSingleton<IGatewayListProvider>(gateways);
            client
                .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = options.Cluster)
                .Configure<ClientMessagingOptions>(messaging => messaging.ResponseTimeout = options.Deadline)
                .Configure<GatewayOptions>(gateway => gateway.GatewayListRefreshPeriod = gateways.MaxStaleness)
                .UseConnectionRetryFilter((_, _) => Task.FromResult(false))
                .AddOutgoingGrainCallFilter(async call =>
                {
                    RequestContext.Set(ApiKey.ContextEntry, options.Key);
                    await call.Invoke();
                });
            if (options.Authorities is { Count: > 0 } authorities)
            {
                client.UseTls(tls => tls.Trust(authorities));
            }
        });
        host = builder.Build();
    }

    public Retry Retry { get; }

    /// <summary>How long a call may wait for news, well within its deadline.</summary>
    public TimeSpan Wait { get; }

    public IGrainFactory Factory => host.Services.GetRequiredService<IGrainFactory>();

    public static Task<Connection> Open(ClientOptions options, CancellationToken cancellation)
    {
        return Reaching(new Retry(options.Patience).Call(Try, cancellation));

        async Task<Connection> Try()
        {
            var connection = new Connection(options);
            try
            {
                await connection.host.StartAsync(cancellation);
                return connection;
            }
            catch
            {
                connection.host.Dispose();
                throw;
            }
        }
    }

    /// <summary>Turns Orleans' own failures into the one that the client documents.</summary>
    public static async Task<T> Reaching<T>(Task<T> call)
    {
        try
        {
            return await call;
        }
        catch (Exception failure) when (failure is TimeoutException or OrleansException)
        {
            throw new ServiceException(
                Refusal.Unavailable,
                "The cluster cannot be reached. Check that its gateway is enabled, and its name and TLS. "
                + $"{failure.Message}");
        }
    }

    public Task<T> Call<T>(Func<Task<T>> call, CancellationToken cancellation) =>
        Reaching(Retry.Call(call, cancellation));

    public Task Call(Func<Task> call, CancellationToken cancellation) => Call(Retry.Valued(call), cancellation);

    public async ValueTask DisposeAsync()
    {
        await host.StopAsync();
        await ((IAsyncDisposable)host).DisposeAsync();
    }
}
