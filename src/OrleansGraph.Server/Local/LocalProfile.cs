using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using Orleans.Storage;

namespace OrleansGraph.Server;

/// <summary>One silo on one machine, with its state in a locked folder. It needs no set-up and no fixed port.</summary>
internal sealed class LocalProfile : IDisposable
{
    /// <summary>A silo must advertise some port. Nothing connects to this one, since the silo has no peers.</summary>
    private static readonly IPEndPoint Advertised = new(IPAddress.Loopback, 11111);

    private readonly DataFolder folder;
    private readonly SqliteDatabase database;

    public LocalProfile(string path)
    {
        folder = DataFolder.Open(path);
        try
        {
            database = new SqliteDatabase(folder.DatabasePath);
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    public ISiloBuilder Configure(ISiloBuilder silo) => silo
        .UseDevelopmentClustering(Advertised)
        .Configure<EndpointOptions>(endpoints =>
        {
            endpoints.AdvertisedIPAddress = Advertised.Address;
            endpoints.SiloPort = Advertised.Port;
            endpoints.SiloListeningEndpoint = new IPEndPoint(IPAddress.Loopback, 0);
            endpoints.GatewayPort = 0;
        })
        .ConfigureServices(services => services.AddSingleton<IGrainStorage>(provider =>
            new SqliteGrainStorage(database, provider.GetRequiredService<IGrainStorageSerializer>())));

    public void Dispose()
    {
        database.Dispose();
        folder.Dispose();
    }
}
