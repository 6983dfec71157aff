using Azure.Data.Tables;

namespace OrleansGraph.Tests;

/// <summary>Silo processes on one Azure account, under a new cluster name.</summary>
internal sealed class SiloCluster(string account) : IDisposable
{
    public string Name { get; } = $"t{Guid.NewGuid():N}";

    public int Threads { get; init; } = 1;

    public List<ServerProcess> Silos { get; } = [];

    /// <summary>The silos' gateways, in their order.</summary>
    public List<string> Gateways { get; } = [];

    public Task<ServerProcess> Add(string[] through = null, params string[] options)
    {
        var gateway = ServerProcess.FreePort();
        string[] common =
        [
            "--storage", "azure", "--cluster", Name, "--silo-port", $"{ServerProcess.FreePort()}",
            "--gateway-port", $"{gateway}", "--threads", $"{Threads}",
        ];
        var silo = new ServerProcess([.. common, .. options])
        {
            Through = through ?? [],
            Variables = { ["ORLEANSGRAPH_AZURE_STORAGE"] = account, ["ORLEANSGRAPH_CLUSTER_SECRET"] = Name },
        };
        Silos.Add(silo);
        Gateways.Add($"127.0.0.1:{gateway}");
        return silo.Start();
    }

    /// <summary>How many silos the membership table lists with a status, such as Active or Dead.</summary>
    public async Task<int> Count(string status) => await new TableClient(account, Name + "silos")
        .QueryAsync<TableEntity>()
        .CountAsync(row => row.GetString("Status") == status);

    public void Dispose() => Silos.ForEach(silo => silo.Dispose());
}
