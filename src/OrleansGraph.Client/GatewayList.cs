using System.Net;
using System.Net.Sockets;
using Orleans.Messaging;

namespace OrleansGraph.Client;

/// <summary>Finds the gateways by their names, so that a client needs no access to the cluster's storage.</summary>
internal sealed class GatewayList(IReadOnlyList<string> gateways) : IGatewayListProvider
{
    private readonly Uri[] named = [.. gateways.DefaultIfEmpty("").Select(Parse)];

    public TimeSpan MaxStaleness => TimeSpan.FromSeconds(5);

    public bool IsUpdatable => true;

    public Task InitializeGatewayListProvider() => Task.CompletedTask;

    public async Task<IList<Uri>> GetGateways() =>
        [.. (await Task.WhenAll(named.Select(Resolve))).SelectMany(found => found)];

    private static Uri Parse(string gateway) =>
        Uri.TryCreate($"gwy.tcp://{gateway}", UriKind.Absolute, out var uri) && uri.Port > 0
            ? uri
            : throw new InputException($"A gateway must be HOST:PORT, not {Words.Quote(gateway)}.");

    private static async Task<IEnumerable<Uri>> Resolve(Uri gateway)
    {
        try
        {
            var addresses = await Dns.GetHostAddressesAsync(gateway.IdnHost);
            return addresses.Select(address => new Uri($"gwy.tcp://{new IPEndPoint(address, gateway.Port)}/0"));
        }
        catch (SocketException)
        {
            // A Kubernetes service has no addresses while none of its pods is ready.
            return [];
        }
    }
}
