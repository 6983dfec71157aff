using OrleansGraph.Contracts;

namespace OrleansGraph.Client;

/// <summary>
/// Calls a cluster's grains as one tenant. One instance serves a whole application, from any number of threads.
/// </summary>
/// <remarks>
/// Every call has a short deadline, and is repeated safely while the cluster is busy or out of reach. Bad input is an
/// <see cref="InputException"/>, and any other refusal a <see cref="ServiceException"/>.
/// </remarks>
public sealed class TenantClient : IAsyncDisposable
{
    private readonly Connection connection;
    private readonly TenantGrains grains;

    private TenantClient(Connection connection, string tenantId)
    {
        this.connection = connection;
        grains = new TenantGrains(connection.Factory, tenantId);
    }

    /// <summary>Connects to a cluster, and checks the key.</summary>
    public static async Task<TenantClient> ConnectAsync(
        ClientOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        var tenantId = ApiKey.TenantOf(options.Key) ?? throw ApiKey.Refused;
        var client = new TenantClient(await Connection.Open(options, cancellationToken), tenantId);
        try
        {
            await client.ListGraphsAsync(cancellationToken);
            return client;
        }
        catch
        {
            await client.DisposeAsync();
            throw;
        }
    }

    /// <summary>The names of the tenant's graphs, in order.</summary>
    public async Task<IReadOnlyList<string>> ListGraphsAsync(CancellationToken cancellationToken = default) =>
        [.. (await connection.Call(grains.Tenant.ListGraphs, cancellationToken)).Select(graph => graph.Name)];

    /// <summary>Creates a graph, or opens it if it exists with these settings.</summary>
    public async Task<GraphClient> CreateGraphAsync(
        string name, GraphSettings settings, CancellationToken cancellationToken = default) =>
        Open(await connection.Call(() => grains.Tenant.SetGraph(name, settings), cancellationToken));

    /// <summary>Opens a graph that exists.</summary>
    public async Task<GraphClient> GetGraphAsync(string name, CancellationToken cancellationToken = default) =>
        Open(await connection.Call(() => grains.Tenant.FindGraph(name), cancellationToken));

    /// <summary>A job by its id.</summary>
    public JobClient GetJob(string id) => new(connection, grains.Job(id), id);

    /// <summary>Disconnects. Jobs and monitors go on.</summary>
    public ValueTask DisposeAsync() => connection.DisposeAsync();

    private GraphClient Open(string graphId) => new(connection, grains.Graph(graphId));
}
