namespace OrleansGraph.Service.Tests;

[CollectionDefinition(nameof(LocalServer))]
public sealed class SharedServer : ICollectionFixture<LocalServer>;

/// <summary>One server process on the local profile. Each test works as a tenant of its own.</summary>
public sealed class LocalServer : IAsyncLifetime, IDisposable
{
    private readonly TempFolder folder = new();

    internal int GatewayPort { get; } = ServerProcess.FreePort();

    /// <summary>The one address to which webhooks may go.</summary>
    internal int WebhookPort { get; } = ServerProcess.FreePort();

    internal ServerProcess Process { get; private set; }

    internal string Folder => folder.Root;

    public async Task InitializeAsync() => await (Process = new ServerProcess(
        "--data", Folder, "--gateway-port", $"{GatewayPort}", "--webhook-hosts", $"127.0.0.1:{WebhookPort}")).Start();

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Process.Dispose();
        folder.Dispose();
    }

    internal Task<Api> NewTenant(object quotas = null) => Process.NewTenant(quotas);

    /// <summary>The paths of a tenant's records, read from the database beside the server.</summary>
    internal List<string> RecordsOf(Api tenant)
    {
        using var database = new Microsoft.Data.Sqlite.SqliteConnection(
            $"Data Source={folder.PathOf("orleansgraph.db")};Mode=ReadOnly;Pooling=false");
        database.Open();
        using var query = database.CreateCommand();
        query.CommandText = "SELECT path FROM records";
        using var rows = query.ExecuteReader();
        var prefix = tenant.Key.Split('_')[1];
        var paths = rows.Cast<System.Data.IDataRecord>().Select(row => row.GetString(0));
        return [.. paths.Where(path => path.StartsWith(prefix, StringComparison.Ordinal))];
    }

    /// <summary>The command, in this process, as a tenant of this server.</summary>
    internal static Outcome Command(Api tenant, params string[] arguments) => InProcess.Run(
        new Dictionary<string, string>
        {
            ["ORLEANSGRAPH_SERVER"] = tenant.Url,
            ["ORLEANSGRAPH_KEY"] = tenant.Key,
            ["ORLEANSGRAPH_ADMIN_KEY"] = ServerProcess.AdminKey,
        },
        arguments);
}
