using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace OrleansGraph.Server;

/// <summary>Monitors, their alerts, and the webhooks that pass those on.</summary>
internal static class MonitorRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        var monitors = api.MapGroup("/graphs/{graph}/monitors").WithTags("Monitors");
        monitors.MapGet(
            "",
            async (Caller caller, string graph) =>
                new MonitorList(await caller.On(graph, grains => grains.Graph.ListMonitors())))
            .WithSummary("List the monitors, and how far each has come.");
        monitors.MapPut("/{name}", Set)
            .WithSummary("Start a monitor. One of that name with other options is replaced.");
        monitors.MapGet("/{name}", Find).WithSummary("Show a monitor.");
        monitors.MapDelete("/{name}", Delete).WithSummary("Stop a monitor. Its alerts stay in the log.");

        api.MapGet("/graphs/{graph}/alerts", Alerts).Produces<AlertPage>(200, "application/json", AlertStream.MediaType)
            .WithTags("Alerts")
            .WithSummary("Read the alerts after a number. With Accept: text/event-stream, follow them as they come.");

        var webhooks = api.MapGroup("/graphs/{graph}/webhooks").WithTags("Alerts");
        webhooks.MapGet("", ListWebhooks).WithSummary("List the webhooks, and how far each has come.");
        webhooks.MapPut("/{name}", (Caller caller, string graph, string name, Body<WebhookRequest> body) =>
                caller.On(graph, grains => grains.Webhook(name).Set(body.Value.Url, body.Value.After)))
            .WithSummary("Send the alerts to an address. The reply has the secret that signs them.");
        webhooks.MapDelete("/{name}", DeleteWebhook).WithSummary("Stop sending to an address.");
    }

    public static TimeSpan WaitOf(double seconds) => TimeSpan.FromSeconds(seconds > 0 ? Math.Min(seconds, 60) : 0);

    private static Task<MonitorInfo> Set(Caller caller, string graph, string name, Body<NewMonitor> body) => caller.On(
        graph, grains =>
            grains.Graph.SetMonitor(new(name, body.Value.Analysis, body.Value.OptionsText(), body.Value.FromNow)));

    private static async Task<MonitorInfo> Find(Caller caller, string graph, string name) =>
        Array.Find(await caller.On(graph, grains => grains.Graph.ListMonitors()), monitor => monitor.Name == name)
        ?? throw ServiceException.NoSuch("monitor", name);

    private static async Task<NoContent> Delete(Caller caller, string graph, string name)
    {
        await Find(caller, graph, name);
        await caller.On(graph, grains => grains.Graph.DeleteMonitor(name));
        return TypedResults.NoContent();
    }

    private static async Task<IResult> Alerts(
        Caller caller, HttpRequest request, string graph, [AsParameters] AlertParameters from)
    {
        var (grains, after) = (await caller.Graph(graph), from.LastEvent ?? from.After ?? 0);
        return request.Headers.Accept.Any(
            type => type!.Contains(AlertStream.MediaType, StringComparison.OrdinalIgnoreCase))
            ? new AlertStream(caller, grains, after)
            : TypedResults.Ok(
                await caller.Call(() => grains.Alerts.Read(after, from.Limit ?? 1000, WaitOf(from.Wait ?? 0))));
    }

    private static async Task<WebhookList> ListWebhooks(Caller caller, string graph)
    {
        var grains = await caller.Graph(graph);
        var found =
            await caller.Existing(await caller.Call(grains.Alerts.ListWebhooks), name => grains.Webhook(name).Find());
        return new([.. found.OfType<WebhookInfo>()]);
    }

    private static async Task<NoContent> DeleteWebhook(Caller caller, string graph, string name)
    {
        _ = await caller.On(graph, grains => grains.Webhook(name).Find())
            ?? throw ServiceException.NoSuch("webhook", name);
        await caller.On(graph, grains => grains.Webhook(name).Delete());
        return TypedResults.NoContent();
    }

    internal sealed record AlertParameters(
        [FromQuery(Name = "after")] long? After,
        [FromQuery(Name = "limit")] int? Limit,
        [FromQuery(Name = "wait")] double? Wait,
        [FromHeader(Name = "Last-Event-ID")] long? LastEvent);
}
