using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.TestingHost;
using OrleansGraph.Client;
using OrleansGraph.Contracts;
using OrleansGraph.Mining;
using OrleansGraph.Server;

namespace OrleansGraph.Grains.Tests;

[CollectionDefinition(nameof(TwoSilos))]
public sealed class SharedCluster : ICollectionFixture<TwoSilos>;

/// <summary>Two silos in this process, on one store. Each test works as a tenant of its own.</summary>
public sealed class TwoSilos : IAsyncLifetime, ILoggerProvider, ILogger
{
    private readonly TempFolder folder = new();
    private readonly ConcurrentQueue<(string Unit, string Silo)> finished = new();
    private SqliteDatabase database;
    private InProcessTestCluster cluster;

    internal IRecordStore Store => new SqliteStore(database);

    public async Task InitializeAsync()
    {
        database = new SqliteDatabase(folder.PathOf("state.db"));
        var builder = new InProcessTestClusterBuilder(initialSilosCount: 2);
        builder.Options.ConfigureFileLogging = false;
        builder.Options.InitializeClientOnDeploy = false;
        var settings = new SiloSettings { Threads = 1 };
        builder.ConfigureSilo((_, silo) => silo
            .AddGraphGrains(Store, settings)
            .UseInMemoryReminderService()
            .ConfigureLogging(
                logging => logging.AddProvider(this).AddFilter(typeof(UnitGrain).FullName, LogLevel.Debug)));
        cluster = builder.Build();
        await cluster.DeployAsync();
    }

    public async Task DisposeAsync()
    {
        await cluster.DisposeAsync();
        database.Dispose();
        folder.Dispose();
    }

    void IDisposable.Dispose()
    {
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    IDisposable ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception exception,
        Func<TState, Exception, string> formatter)
    {
        if (eventId.Name == "LogFinished" && state is IEnumerable<KeyValuePair<string, object>> fields)
        {
            var values = fields.ToDictionary();
            finished.Enqueue(((string)values["Unit"], (string)values["Silo"]));
        }
    }

    internal async Task<TenantGrains> NewTenant(Quotas quotas = null)
    {
        var tenant = new TenantGrains(cluster.Silos[0].ServiceProvider.GetRequiredService<IGrainFactory>(), Ids.New());
        await tenant.Tenant.Create("test", quotas ?? new(), []);
        return tenant;
    }

    /// <summary>The units that a tenant's jobs have computed, with the silo of each.</summary>
    internal List<(string Unit, string Silo)> UnitsOf(TenantGrains tenant) =>
        [.. finished.Where(entry => GrainKey.Split(entry.Unit)[0] == tenant.Id)];

    /// <summary>
    /// Runs an analysis in the library and on the cluster, and returns the silos that computed its units.
    /// </summary>
    internal async Task<int> AssertSameAsLibrary(AnalysisKind kind, Dataset dataset, object options)
    {
        var tenant = await NewTenant();
        var expected = ModelJson.ToText(kind.Prepare(dataset, options, new()).Run(new()));

        using var json = new StreamReader(await new DurableJobs(tenant).Run(dataset, kind.Name, options, default));

        Assert.Equal(expected, await json.ReadToEndAsync());
        json.BaseStream.Position = 0;
        Assert.Equal(expected, ModelJson.ToText(kind.ParseResult(json.BaseStream)));
        return UnitsOf(tenant).DistinctBy(entry => entry.Silo).Count();
    }

    /// <summary>The paths of a tenant's stored records.</summary>
    internal async Task<List<string>> RecordsOf(TenantGrains tenant) => await Store.List(tenant.Id + "/").ToListAsync();
}
