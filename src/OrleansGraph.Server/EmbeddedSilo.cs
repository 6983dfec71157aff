using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OrleansGraph.Contracts;
using OrleansGraph.Grains;

namespace OrleansGraph.Server;

/// <summary>A silo within a command, on the local profile.</summary>
internal sealed class EmbeddedSilo : IAsyncDisposable
{
    /// <summary>The tenant of the graphs that commands store.</summary>
    private const string Tenant = "local";

    /// <summary>All that matters is durable already, so stopping need not wait long.</summary>
    private static readonly TimeSpan StopTime = TimeSpan.FromSeconds(2);

    private readonly LocalProfile profile;
    private readonly IHost host;

    private EmbeddedSilo(LocalProfile profile, int threads, bool verbose)
    {
        this.profile = profile;
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>();
        if (verbose)
        {
            builder.Logging
                .SetMinimumLevel(LogLevel.Warning)
                .AddFilter(nameof(OrleansGraph), LogLevel.Debug)
                .AddSimpleConsole(console => console.SingleLine = true)
                .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        }

        builder.UseOrleans(silo => profile.Configure(silo).AddGraphGrains(threads));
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

    /// <summary>Leaves Ctrl+C to the command, which the host's default lifetime would take.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
