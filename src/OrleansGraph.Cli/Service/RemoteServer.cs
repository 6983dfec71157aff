using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using OrleansGraph.Contracts;

namespace OrleansGraph.Cli;

/// <summary>
/// A server's HTTP API. A request that is safe to repeat is repeated while the server is busy or restarting, and a
/// refusal becomes the command's error.
/// </summary>
internal sealed class RemoteServer : IDisposable
{
    public const string KeyVariable = "ORLEANSGRAPH_KEY";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly HttpClient http;
    private readonly CancellationToken cancellation;
    private bool hasAnswered;

    /// <param name="url">The server's address.</param>
    /// <param name="keyVariable">The environment variable that holds the key. An argument would show in ps.</param>
    /// <param name="context">The command.</param>
    public RemoteServer(string url, string keyVariable, CommandContext context)
    {
        var isUrl = Uri.TryCreate(url.TrimEnd('/') + "/v1/", UriKind.Absolute, out var root)
            && root.Scheme is "http" or "https";
        InputException.ThrowUnless(isUrl, "--server", "an address such as http://127.0.0.1:5080", Words.Quote(url));
        var key = context.Variable(keyVariable)?.Trim() is { Length: > 0 } given
            && given.All(letter => letter is >= ' ' and <= '~')
            ? given
            : throw new InputException($"Set the environment variable {keyVariable} to the key.");
        cancellation = context.Cancellation;
        http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !root!.IsLoopback })
        {
            BaseAddress = root,
            Timeout = TimeSpan.FromMinutes(5),
            DefaultRequestHeaders = { Authorization = new("Bearer", key) },
        };
    }

    /// <summary>A path or query in which every value is escaped.</summary>
    public static string Path(FormattableString path) => string.Format(
        System.Globalization.CultureInfo.InvariantCulture,
        path.Format,
        [.. path.GetArguments().Select(value => Uri.EscapeDataString(FormattableString.Invariant($"{value}")))]);

    public T Get<T>(string path) => Send<T>(HttpMethod.Get, path);

    /// <summary>Sends JSON, if there is a body, and reads JSON. Only a POST without a key is not repeated.</summary>
    public T Send<T>(HttpMethod method, string path, object? body = null, string? key = null)
    {
        using var reply = Request(
            method, path, body is null ? null : (ModelJson.ToBytes(body), "application/json"), key, cancellation);
        return JsonSerializer.Deserialize<T>(reply.Content.ReadAsStream(cancellation), ModelJson.Options)!;
    }

    /// <summary>Sends a request whose reply says nothing more than that it worked.</summary>
    public void Do(HttpMethod method, string path) => Request(method, path, null, null, cancellation).Dispose();

    /// <summary>Deletes something also when the command has been interrupted, if the server answers at once.</summary>
    public void CleanUp(string path)
    {
        using var deadline =
            new CancellationTokenSource(TimeSpan.FromSeconds(cancellation.IsCancellationRequested ? 2 : 20));
        Task.WaitAny(Task.Run(() => Request(HttpMethod.Delete, path, null, null, deadline.Token).Dispose()));
    }

    public Receipt Deliver(string graph, Delivery delivery)
    {
        var path = Path($"graphs/{graph}/events?hold={delivery.Hold}")
            + (delivery.Time is null ? "" : Path($"&time={delivery.Time}"));
        var frame = (DeliveryFrame.Write(delivery), DeliveryFrame.MediaType);
        using var reply = Request(HttpMethod.Post, path, frame, delivery.KeyHash(), cancellation);
        return JsonSerializer.Deserialize<Receipt>(reply.Content.ReadAsStream(cancellation), ModelJson.Options)!;
    }

    public Stream Open(string path) =>
        Request(HttpMethod.Get, path, null, null, cancellation).Content.ReadAsStream(cancellation);

    /// <summary>Waits for a job to succeed, and opens its result.</summary>
    public Stream AwaitResult(string job, IProgress<WorkProgress> progress)
    {
        while (!JobCalls.HasSucceeded(Get<JobInfo>(Path($"jobs/{job}?wait=0.5")), progress))
        {
            // Each request waits.
        }

        return Open(Path($"jobs/{job}/result"));
    }

    public void Dispose() => http.Dispose();

    private static Exception Explain(HttpResponseMessage reply)
    {
        var status = (int)reply.StatusCode;
        var detail = reply.Content.Headers.ContentType?.MediaType == "application/problem+json"
            ? JsonSerializer.Deserialize<JsonElement>(reply.Content.ReadAsStream()).GetProperty("detail").GetString()!
            : $"The server answered {Words.Exact(status)} {reply.ReasonPhrase}. Check --server.";
        return status is < 500 and not 429 ? new InputException(detail) : new InvalidOperationException(detail);
    }

    private HttpResponseMessage Request(
        HttpMethod method, string path, (byte[] Bytes, string Type)? body, string? key, CancellationToken stop)
    {
        var started = TimeProvider.System.GetTimestamp();
        for (var pause = 100; ; pause = Math.Min(2 * pause, 2000))
        {
            using var request = new HttpRequestMessage(method, path);
            if (body is var (bytes, type))
            {
                request.Content =
                    new ByteArrayContent(bytes) { Headers = { ContentType = new MediaTypeHeaderValue(type) } };
                request.Headers.ExpectContinue = bytes.Length > 1 << 16;
            }

            request.Headers.TryAddWithoutValidation("Idempotency-Key", key is null ? [] : [key]);
            var hasTime = TimeProvider.System.GetElapsedTime(started) < Patience;
            var mayRepeat = hasTime && (method != HttpMethod.Post || key is not null);
            if (Try(request, mayRepeat, hasTime, stop) is { } reply)
            {
                return reply;
            }

            Task.Delay(pause, stop).GetAwaiter().GetResult();
        }
    }

    /// <summary>The reply if it is a success, or null to try again.</summary>
    private HttpResponseMessage? Try(HttpRequestMessage request, bool mayRepeat, bool hasTime, CancellationToken stop)
    {
        try
        {
            var reply = http.Send(request, HttpCompletionOption.ResponseHeadersRead, stop);
            hasAnswered = true;
            if (reply.IsSuccessStatusCode)
            {
                return reply;
            }

            using (reply)
            {
                var passes = reply.StatusCode is HttpStatusCode.TooManyRequests
                    ? hasTime
                    : (int)reply.StatusCode is 502 or 503 or 504 && mayRepeat;
                return passes ? null : throw Explain(reply);
            }
        }
        catch (HttpRequestException failure)
        {
            // A server that never answered is more likely a wrong address than a restart.
            return mayRepeat && hasAnswered
                ? null
                : throw new InvalidOperationException(
                    $"The server {http.BaseAddress!.GetLeftPart(UriPartial.Authority)} cannot be reached: "
                    + $"{failure.Message}",
                    failure);
        }
    }
}
