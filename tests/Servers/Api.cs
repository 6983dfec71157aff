using System.Net.Http.Json;
using System.Text.Json;

namespace OrleansGraph.Tests;

/// <summary>The HTTP API as any client sees it, with one key. It uses none of the product's own types.</summary>
internal sealed record Api(string Url, string Key)
{
    public static HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });

    /// <summary>
    /// Sends text or bytes as they are, and any other body as JSON. A path without a slash first is under /v1.
    /// </summary>
    public async Task<Reply> Send(string method, string path, object body = null, string key = null)
    {
        using var request = Request(method, path, body);
        request.Headers.TryAddWithoutValidation("Idempotency-Key", key is null ? [] : [key]);
        using var reply = await Http.SendAsync(request);
        return new Reply(
            (int)reply.StatusCode,
            reply.Content.Headers.ContentType?.MediaType,
            await reply.Content.ReadAsStringAsync());
    }

    public HttpRequestMessage Request(string method, string path, object body = null)
    {
        var address = Url + (path.StartsWith('/') ? path : "/v1/" + path);
        return new(
            new HttpMethod(method),
            new Uri(address, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true }))
        {
            Headers = { Authorization = Key is null ? null : new("Bearer", Key) },
            Content = body switch
            {
                null => null,
                string text => new StringContent(text),
                byte[] bytes => new ByteArrayContent(bytes),
                _ => JsonContent.Create(body),
            },
        };
    }

    public async Task<JsonElement> Get(string path) => (await Send("GET", path)).Json;

    public async Task<JsonElement> Put(string path, object body = null) => (await Send("PUT", path, body)).Json;

    public async Task<JsonElement> Post(string path, object body = null, string key = null) =>
        (await Send("POST", path, body, key)).Json;

    public async Task Delete(string path) => _ = (await Send("DELETE", path)).Success;

    /// <summary>Submits a job, and gives its id.</summary>
    public async Task<string> Submit(string graph, string analysis, object options = null) =>
        (await Post($"graphs/{graph}/jobs", new { analysis, options })).Text("id");

    /// <summary>Waits for a job to end, and gives its result as it is sent.</summary>
    public async Task<string> Result(string job)
    {
        while ((await Get($"jobs/{job}?wait=5")).Text("state") is "queued" or "running")
        {
            // Each request waits.
        }

        return (await Send("GET", $"jobs/{job}/result")).Success;
    }

    /// <summary>Waits until the graph's monitors have logged all closed snapshots, and gives the whole log.</summary>
    public async Task<List<JsonElement>> SettledAlerts(string graph)
    {
        for (var end = DateTime.UtcNow.AddMinutes(3); !await IsSettled(); await Task.Delay(50))
        {
            if (DateTime.UtcNow > end)
            {
                throw new TimeoutException($"The monitors of {graph} never caught up.");
            }
        }

        var (alerts, next) = (new List<JsonElement>(), 0L);
        while ((await Get($"graphs/{graph}/alerts?after={next}")).List("alerts") is [_, ..] more)
        {
            alerts.AddRange(more);
            next = more[^1].Number("sequence");
        }

        return alerts;

        async Task<bool> IsSettled() => (await Get($"graphs/{graph}/monitors")).List("monitors").TrueForAll(monitor =>
            monitor.Text("error") is { } error
                ? throw new InvalidOperationException(error)
                : monitor.Number("lag") == 0);
    }
}

/// <summary>A server's answer.</summary>
internal sealed record Reply(int Status, string Type, string Body)
{
    public string Success => Status is >= 200 and < 300 ? Body : throw new HttpRequestException($"{Status}: {Body}");

    public JsonElement Json => JsonElement.Parse(Success is "" ? "null" : Success);

    /// <summary>The status and the cause, if it is in the form of problem details.</summary>
    public (int Status, string Detail) Problem => Type == "application/problem+json"
        ? (Status, JsonElement.Parse(Body).Text("detail"))
        : throw new InvalidOperationException($"{Status} {Type}: {Body}");
}

internal static class JsonFields
{
    public static string Text(this JsonElement json, string field) => json.GetProperty(field).GetString();

    public static long Number(this JsonElement json, string field) => json.GetProperty(field).GetInt64();

    public static List<JsonElement> List(this JsonElement json, string field) =>
        [.. json.GetProperty(field).EnumerateArray()];
}
