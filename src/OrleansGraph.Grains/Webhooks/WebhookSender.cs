using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace OrleansGraph.Grains;

/// <summary>
/// Posts one message, signed as Standard Webhooks has it: an HMAC-SHA256 of the id, the time and the body, with dots
/// between them. It follows no redirect, uses no proxy, and reads no reply but its status.
/// </summary>
internal sealed class WebhookSender(SiloSettings settings) : IDisposable
{
    private readonly HttpClient http = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseProxy = false,
        UseCookies = false,
        ActivityHeadersPropagator = null,
        PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        ConnectCallback = Connect,
    })
    { Timeout = TimeSpan.FromSeconds(10) };

    public WebhookHosts Hosts => settings.WebhookHosts;

    /// <summary>Returns if the receiver answered with 2xx, and throws otherwise.</summary>
    public async Task Send(string url, string id, byte[] body, byte[] secret, CancellationToken cancellation)
    {
        // The operator may have withdrawn the host since the webhook was set.
        using var request = new HttpRequestMessage(HttpMethod.Post, Hosts.Check(url));
        var time = Words.Exact(DateTimeOffset.UtcNow.ToUnixTimeSeconds());
        byte[] signed = [.. Encoding.UTF8.GetBytes($"{id}.{time}."), .. body];
        request.Headers.Add("webhook-id", id);
        request.Headers.Add("webhook-timestamp", time);
        request.Headers.Add("webhook-signature", "v1," + Convert.ToBase64String(HMACSHA256.HashData(secret, signed)));
        request.Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } };
        using var reply = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        if (!reply.IsSuccessStatusCode)
        {
            throw new HttpRequestException($"The receiver answered {Words.Exact((int)reply.StatusCode)}.");
        }
    }

    public void Dispose() => http.Dispose();

    private static async ValueTask<Stream> Connect(SocketsHttpConnectionContext context, CancellationToken cancellation)
    {
        var resolved = await Dns.GetHostAddressesAsync(context.DnsEndPoint.Host, cancellation);
        var addresses = Array.FindAll(resolved, WebhookHosts.MayConnect) is { Length: > 0 } usable
            ? usable
            : throw new HttpRequestException("The host has only link-local addresses.");
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(addresses, context.DnsEndPoint.Port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
