using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using Orleans.Storage;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <summary>Registers what the grains need on a silo, apart from a storage provider.</summary>
internal static class GrainServices
{
    /// <summary>No call waits on long work, so a short deadline only speeds up the recovery from a dead silo.</summary>
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(10);

    /// <param name="silo">The silo to configure.</param>
    /// <param name="threads">How many threads run analyses.</param>
    public static ISiloBuilder AddGraphGrains(this ISiloBuilder silo, int threads) => silo
        .Configure<SiloMessagingOptions>(options => options.ResponseTimeout = Deadline)
        .ConfigureServices(services => services
            .AddContractSerialization()
            .AddSingleton<IGrainStorageSerializer, RecordSerializer>()
            .AddSingleton(_ => new ComputePool(threads))
            .AddSingleton<SiloCache>()
            .AddSingleton<GraphLoader>());
}
