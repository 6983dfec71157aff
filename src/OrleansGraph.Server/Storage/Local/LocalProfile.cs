using System.Net;
using Orleans.Configuration;

namespace OrleansGraph.Server;

/// <summary>One silo on one machine, with its state in a locked folder. It needs no set-up and no fixed port.</summary>
internal sealed class LocalProfile : IStorageProfile
{
    private readonly DataFolder folder;
    private readonly SqliteDatabase database;

    public LocalProfile(string path)
    {
        folder = DataFolder.Open(path);
        try
        {
            database = new SqliteDatabase(folder.DatabasePath);
            Store = new SqliteStore(database);
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    public IRecordStore Store { get; }

    /// <remarks>A silo must advertise some port. Nothing connects to that one, since the silo has no peers.</remarks>
    public void Configure(ISiloBuilder silo, SiloEndpoints endpoints) => silo
        .UseDevelopmentClustering(new IPEndPoint(endpoints.Address, endpoints.SiloPort))
        .UseInMemoryReminderService()
        .ConfigureEndpoints(endpoints.Address, endpoints.SiloPort, endpoints.GatewayPort)
        .Configure<EndpointOptions>(options => options.SiloListeningEndpoint = new IPEndPoint(IPAddress.Loopback, 0));

    public void Dispose()
    {
        database.Dispose();
        folder.Dispose();
    }
}
