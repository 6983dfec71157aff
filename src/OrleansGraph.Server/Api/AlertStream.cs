using Microsoft.Extensions.Hosting;

namespace OrleansGraph.Server;

/// <summary>
/// A graph's alerts as server-sent events, each with its number as its id, so a reader that reconnects goes on where it
/// was. A comment every few seconds keeps the line open. It ends when the key does, or when the silo drains.
/// </summary>
internal sealed class AlertStream(Caller caller, GraphGrains grains, long after) : IResult
{
    public const string MediaType = "text/event-stream";

    private const int AlertsPerRead = 256;

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(5);

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var stopping = httpContext.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stopping, caller.Cancellation);
        var page = await Read(after, TimeSpan.Zero, stop.Token);
        httpContext.Response.ContentType = MediaType;
        httpContext.Response.Headers["X-Accel-Buffering"] = "no";
        try
        {
            while (true)
            {
                var events = page.Alerts.Select(
                    alert => $"id: {Words.Exact(alert.Sequence)}\ndata: {ModelJson.ToText(alert)}\n\n");
                await httpContext.Response.WriteAsync(string.Concat(events.DefaultIfEmpty(":\n\n")), stop.Token);
                page = await Read(page.Next, Beat, stop.Token);
                await caller.Readmit();
            }
        }
        catch (Exception failure) when (failure is OperationCanceledException or ServiceException)
        {
            // The reader learns the reason, if there is one, when it connects again.
        }
    }

    private Task<AlertPage> Read(long last, TimeSpan wait, CancellationToken cancellation) =>
        Caller.Retry.Call(() => grains.Alerts.Read(last, AlertsPerRead, wait), cancellation);
}
