using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;

namespace OrleansGraph.Tests;

/// <summary>Stands between silos and Azurite, on loopback, and can hold their requests back.</summary>
internal sealed partial class StorageProxy : IDisposable
{
    private readonly List<TcpListener> listeners = [];
    private readonly CancellationTokenSource closing = new();
    private volatile Hold hold;

    public StorageProxy(string account) =>
        Account = Port().Replace(account, match => $"{Listen(int.Parse(match.Value))}");

    /// <summary>The connection string that leads through it.</summary>
    public string Account { get; }

    /// <summary>The first lines of the requests that are held.</summary>
    public ICollection<string> Held => hold.Lines.Keys;

    /// <summary>Holds the requests whose first line fits, until the result is disposed of.</summary>
    public IDisposable HoldBack(Func<string, bool> fits) => hold = new Hold(fits);

    public void Dispose()
    {
        closing.Cancel();
        listeners.ForEach(listener => listener.Dispose());
    }

    [GeneratedRegex(@"(?<=//127\.0\.0\.1:)\d+")]
    private static partial Regex Port();

    private int Listen(int target)
    {
        var listener = new TcpListener(IPAddress.Loopback, 0);
        listeners.Add(listener);
        listener.Start();
        Task.Run(async () =>
        {
            while (true)
            {
                Join(await listener.AcceptTcpClientAsync(closing.Token), target).Ignore();
            }
        }).Ignore();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private async Task Join(TcpClient silo, int target)
    {
        using (silo)
        {
            using var storage = new TcpClient { NoDelay = silo.NoDelay = true };
            await storage.ConnectAsync(IPAddress.Loopback, target, closing.Token);
            await Task.WhenAny(
                Pass(silo.GetStream(), storage.GetStream()),
                storage.GetStream().CopyToAsync(silo.GetStream(), closing.Token));
        }
    }

    private async Task Pass(NetworkStream from, NetworkStream to)
    {
        var block = new byte[1 << 16];
        while (await from.ReadAsync(block, closing.Token) is var read and > 0)
        {
            var line = Encoding.Latin1.GetString(block, 0, Math.Min(read, 400)).Split('\r')[0];
            if (hold is { } current && current.Fits(line))
            {
                current.Lines[line] = true;
                await current.Released.Task.WaitAsync(closing.Token);
            }

            await to.WriteAsync(block.AsMemory(0, read), closing.Token);
        }
    }

    private sealed record Hold(Func<string, bool> Fits) : IDisposable
    {
        public ConcurrentDictionary<string, bool> Lines { get; } = [];

        public TaskCompletionSource Released { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Dispose() => Released.TrySetResult();
    }
}
