using System.Net;
using System.Net.Sockets;

namespace OrleansGraph.Service.Tests.Operations;

/// <summary>Passes TCP from one port of loopback to another, except while it is cut.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, ServerProcess.FreePort());
    private readonly int target;
    private volatile bool isCut;

    public Relay(int target)
    {
        this.target = target;
        listener.Start();
        Task.Run(Listen).Ignore();
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    /// <summary>While it is cut, any connection that carries a byte is closed.</summary>
    public bool IsCut
    {
        get => isCut;
        set => isCut = value;
    }

    public void Dispose() => listener.Dispose();

    private async Task Listen()
    {
        while (true)
        {
            Join(await listener.AcceptTcpClientAsync()).Ignore();
        }
    }

    private async Task Join(TcpClient caller)
    {
        using var near = caller;
        using var far = new TcpClient { NoDelay = true };
        near.NoDelay = true;
        await far.ConnectAsync(IPAddress.Loopback, target);
        await Task.WhenAny(Pass(near.GetStream(), far.GetStream()), Pass(far.GetStream(), near.GetStream()));
    }

    private async Task Pass(NetworkStream from, NetworkStream to)
    {
        var buffer = new byte[1 << 16];
        while (await from.ReadAsync(buffer) is > 0 and var length && !isCut)
        {
            await to.WriteAsync(buffer.AsMemory(0, length));
        }
    }
}
