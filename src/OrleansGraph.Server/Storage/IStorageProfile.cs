using System.Net;

namespace OrleansGraph.Server;

/// <summary>Where a cluster keeps its records, its membership and its reminders.</summary>
internal interface IStorageProfile : IDisposable
{
    IRecordStore Store { get; }

    /// <summary>Sets a silo's membership, reminders and endpoints.</summary>
    void Configure(ISiloBuilder silo, SiloEndpoints endpoints);
}

/// <summary>How a silo is reached.</summary>
internal sealed record SiloEndpoints
{
    /// <summary>
    /// Its name, which clients must know, and which the azure profile gives its container and tables.
    /// </summary>
    public string Cluster { get; init; } = ContractSerialization.DefaultCluster;

    /// <summary>The address that it listens on, and gives to other silos and to clients.</summary>
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    public int SiloPort { get; init; } = 11111;

    /// <summary>The port for clients, or 0 for no gateway.</summary>
    public int GatewayPort { get; init; }
}
