using Microsoft.Extensions.Hosting;

namespace OrleansGraph.Server;

/// <summary>A silo within a command, on the local profile.</summary>
internal sealed class EmbeddedSilo : IAsyncDisposable
{
    /// <summary>The tenant of the graphs that commands store. It has no key, so no server shows them.</summary>
    private const string Tenant = "local";

    /// <summary>All that matters is durable already, so stopping need not wait long.</summary>
    private static readonly TimeSpan StopTime = TimeSpan.FromSeconds(2);

    private static readonly Quotas Unlimited =
        new() { StorageBytes = long.MaxValue, RunningJobs = int.MaxValue, Graphs = int.MaxValue };

    private readonly LocalProfile profile;
    private readonly IHost host;

    private EmbeddedSilo(LocalProfile profile, int threads, bool verbose)
    {
        this.profile = profile;

        // A command may use the whole machine, as it would without a silo.
        var settings = new SiloSettings { Threads = threads, CacheBytes = long.MaxValue };
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<IHostLifetime, GuestLifetime>();
        if (verbose)
        {
            builder.Logging.AddLogs(LogFormat.Text, verbose);
        }

        builder.UseOrleans(
            silo => profile.Configure(silo.AddGraphGrains(profile.Store, settings), new SiloEndpoints()));
        host = builder.Build();
    }

    public TenantGrains Grains => new(host.Services.GetRequiredService<IGrainFactory>(), Tenant);

    /// <param name="folder">Where the state is kept.</param>
    /// <param name="threads">How many threads run analyses.</param>
    /// <param name="verbose">Whether the silo logs to standard error.</param>
    public static async Task<EmbeddedSilo> Start(string folder, int threads, bool verbose)
    {
        var profile = new LocalProfile(folder);
        try
        {
            var silo = new EmbeddedSilo(profile, threads, verbose);
            await silo.host.StartAsync();
            await silo.Grains.Tenant.Create(Tenant, Unlimited, []);
            return silo;
        }
        catch
        {
            profile.Dispose();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var deadline = new CancellationTokenSource(StopTime);
        await host.StopAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await ((IAsyncDisposable)host).DisposeAsync();
        profile.Dispose();
    }
}
