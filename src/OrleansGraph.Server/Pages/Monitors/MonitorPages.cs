using Microsoft.AspNetCore.Mvc;

namespace OrleansGraph.Server.Pages;

/// <summary>The monitors of a live graph, and their alerts.</summary>
internal static class MonitorPages
{
    /// <summary>How many alerts a page holds, also while new ones arrive.</summary>
    public const int AlertsShown = 50;

    public static void Map(RouteGroupBuilder graphs)
    {
        graphs.MapGet("/monitors", async (Visit visit, string graph) =>
            visit.Show<MonitorsPage>(await visit.Describe(graph), await List(visit, graph)));
        graphs.MapGet("/monitors/new/{analysis}", ShowForm).Needs(KeyScope.Write);
        graphs.MapPost("/monitors/new/{analysis}", (Visit visit, string graph, string analysis) =>
            visit.Submit(() => Start(visit, graph, analysis), () => ShowForm(visit, graph, analysis)));
        graphs.MapPost("/monitors/delete", Delete);
        graphs.MapGet("/alerts", ShowAlerts);
        graphs.MapGet("/alerts/stream", Follow);
    }

    private static Task<MonitorInfo[]> List(Visit visit, string graph) =>
        visit.Caller.On(graph, grains => grains.Graph.ListMonitors());

    private static async Task<IResult> ShowForm(Visit visit, string graph, string analysis) =>
        visit.Show<NewMonitorPage>(
            await visit.Describe(graph), Offer.Find(analysis), Offer.Find(analysis).MonitorForm());

    private static async Task<string> Start(Visit visit, string graph, string analysis)
    {
        var (name, options) = (visit.Given("name") ?? analysis, Offer.Find(analysis).MonitorForm().Read(visit));
        if ((await List(visit, graph)).Any(monitor => monitor.Name == name && monitor.Error is null))
        {
            throw new InputException($"There is a monitor {Words.Quote(name)} already. Choose another name.");
        }

        var request = new MonitorRequest(name, analysis, options, visit.Given("fromNow") is not null);
        await visit.Caller.On(graph, grains => grains.Graph.SetMonitor(request));
        return Links.Graph(graph, "/alerts");
    }

    private static async Task<IResult> Delete(Visit visit, string graph)
    {
        await visit.Caller.On(graph, grains => grains.Graph.DeleteMonitor(visit["name"]));
        return Results.Redirect(Links.Graph(graph, "/monitors"));
    }

    /// <summary>The latest alerts, or those up to a number.</summary>
    private static async Task<IResult> ShowAlerts(Visit visit, string graph, long? until)
    {
        var log = (await visit.Caller.Graph(graph)).Alerts;
        var last = until ?? (await visit.Caller.Call(() => log.Read(0, 1, TimeSpan.Zero))).Newest;
        var after = Math.Max(AlertsShown, last) - AlertsShown;
        var page = await visit.Caller.Call(() => log.Read(after, (int)Math.Max(1, last - after), TimeSpan.Zero));
        return visit.Show<AlertsPage>(await visit.Describe(graph), await List(visit, graph), page);
    }

    private static async Task<IResult> Follow(
        Caller caller,
        string graph,
        [FromHeader(Name = "Last-Event-ID")] long? last,
        long after = 0) => new AlertStream(caller, await caller.Graph(graph), last ?? after);
}
