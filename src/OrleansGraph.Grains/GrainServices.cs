using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <summary>Registers what the grains need on a silo.</summary>
internal static class GrainServices
{
    /// <summary>Few calls wait on long work, so a short deadline only speeds the recovery from a dead silo.</summary>
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(10);

    public static ISiloBuilder AddGraphGrains(this ISiloBuilder silo, IRecordStore store, SiloSettings settings) => silo
        .Configure<SiloMessagingOptions>(options => options.ResponseTimeout = Deadline)
        .AddOutgoingGrainCallFilter(new SiloCredential(settings.ClusterSecret))
        .AddIncomingGrainCallFilter<CallGuard>()
        .ConfigureServices(services => services
            .AddContractSerialization()
            .AddSingleton(store)
            .AddSingleton(settings)
            .AddSingleton<ComputePools>()
            .AddSingleton<SiloCache>()
            .AddSingleton<GraphLoader>()
            .AddSingleton<RegionSearch>()
            .AddSingleton<WebhookSender>());
}

/// <summary>What an operator chooses about a silo's grains.</summary>
internal sealed record SiloSettings
{
    /// <summary>How many threads run jobs, and how many run monitors.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The memory for loaded graphs. By default, half of what the process may use.</summary>
    public long CacheBytes { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    /// <summary>What the silos of a cluster know each other by. A lone silo makes up its own.</summary>
    public string ClusterSecret { get; init; } = ApiKey.NewSecret();

    public WebhookHosts WebhookHosts { get; init; } = new([]);
}
