using System.Security.Cryptography.X509Certificates;
using OrleansGraph.Contracts;

namespace OrleansGraph.Client;

/// <summary>How to reach a cluster.</summary>
public sealed class ClientOptions
{
    /// <summary>
    /// The silos' gateways, as <c>HOST:PORT</c>. A name may stand for several silos, and is looked up again as they
    /// change. Each must be a silo's own address and port, with no load balancer or forwarded port between.
    /// </summary>
    public required IReadOnlyList<string> Gateways { get; init; }

    /// <summary>A key of the tenant.</summary>
    public required string Key { get; init; }

    /// <summary>The cluster's name, if its operator chose one.</summary>
    public string Cluster { get; init; } = ContractSerialization.DefaultCluster;

    /// <summary>The authorities that signed the cluster's certificates. Without any, TLS is not used.</summary>
    public X509Certificate2Collection? Authorities { get; init; }

    /// <summary>How long one call may take before it is repeated. By default, 10 seconds.</summary>
    public TimeSpan Deadline { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>
    /// For how long a call is repeated while the cluster is busy or out of reach. By default, a minute.
    /// </summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(1);
}
