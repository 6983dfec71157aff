using System.Collections.Concurrent;
using System.Net;
using System.Text;

namespace OrleansGraph.Service.Tests.Operations;

/// <summary>Stands in for an OpenTelemetry collector that takes traces over HTTP.</summary>
internal sealed class Collector : IDisposable
{
    private readonly HttpListener listener = new();
    private readonly ConcurrentQueue<string> exports = [];

    public Collector()
    {
        listener.Prefixes.Add($"{Url}/");
        listener.Start();
        Task.Run(Listen).Ignore();
    }

    public string Url { get; } = $"http://127.0.0.1:{ServerProcess.FreePort()}";

    /// <summary>All that has come, a character a byte. Protocol buffers keep their strings readable.</summary>
    public string Traces => string.Concat(exports);

    public void Dispose() => listener.Close();

    private async Task Listen()
    {
        while (true)
        {
            var call = await listener.GetContextAsync();
            using var body = new StreamReader(call.Request.InputStream, Encoding.Latin1);
            if (call.Request is { RawUrl: "/v1/traces", ContentType: "application/x-protobuf" })
            {
                exports.Enqueue(await body.ReadToEndAsync());
            }

            call.Response.Close();
        }
    }
}
