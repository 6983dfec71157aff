using System.Text;
using OrleansGraph.Reports;

namespace OrleansGraph.Server.Pages;

/// <summary>Running an analysis, watching it, and taking its result away.</summary>
internal static class JobPages
{
    public const int Listed = 200;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(500);

    public static void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("/jobs", ListAll);
        pages.MapGet("/graphs/{graph}/jobs", async (Visit visit, string graph) => visit.Show<GraphJobsPage>(
            await visit.Describe(graph),
            await JobRoutes.List(visit.Caller, [await visit.Caller.Graph(graph)], Listed)));
        pages.MapGet("/graphs/{graph}/run/{analysis}", ShowForm).Needs(KeyScope.Write);
        pages.MapPost("/graphs/{graph}/run/{analysis}", (Visit visit, string graph, string analysis) =>
            visit.Submit(() => Start(visit, graph, analysis), () => ShowForm(visit, graph, analysis)));
        pages.MapGet("/jobs/{id}", Show);
        pages.MapGet("/jobs/{id}/progress", Progress);
        pages.MapGet("/jobs/{id}/report.html", Report);
        pages.MapGet("/jobs/{id}/result.json", Json);
        pages.MapPost("/jobs/{id}/cancel", Cancel);
    }

    private static Task<JobInfo> Find(Caller caller, string id, TimeSpan wait = default) =>
        caller.Call(() => caller.Grains.Job(id).Watch(wait));

    private static async Task<IResult> ListAll(Visit visit, Caller caller)
    {
        var graphs = await caller.Call(caller.Grains.Tenant.ListGraphs);
        return visit.Show<JobsPage>(
            await JobRoutes.List(caller, graphs.Select(graph => caller.Grains.Graph(graph.Id)), Listed));
    }

    private static async Task<IResult> ShowForm(Visit visit, string graph, string analysis) =>
        visit.Show<RunPage>(await visit.Describe(graph), Offer.Find(analysis), Offer.Find(analysis).JobForm());

    private static async Task<string> Start(Visit visit, string graph, string analysis)
    {
        var request = new JobRequest(analysis, Offer.Find(analysis).JobForm().Read(visit));
        var grains = await visit.Caller.Graph(graph);
        var id = grains.JobId(Ids.New());
        await visit.Caller.Call(() => grains.Job(id).Submit(request, revive: false));
        return Links.Job(id);
    }

    private static async Task<IResult> Show(Visit visit, Caller caller, Drawings drawings, string id)
    {
        var job = await Find(caller, id);
        var drawing = job.State == JobState.Succeeded
            ? await drawings.OfJob(caller, await caller.Graph(job.Graph), id, HtmlViews.Result)
            : new Drawing("");
        return visit.Show<JobPage>(await visit.Describe(job.Graph), job, drawing);
    }

    private static async Task<IResult> Progress(Caller caller, string id)
    {
        var job = await Find(caller, id, ProgressInterval);
        return Results.Json(
            new { Ended = job.HasEnded, Text = Wording.Of(job), job.Progress.Done, job.Progress.Total });
    }

    private static async Task<IResult> Report(Caller caller, Drawings drawings, string id)
    {
        var job = await Find(caller, id);
        var report = await drawings.OfJob(caller, await caller.Graph(job.Graph), id, HtmlReport.Of);
        return Results.File(Encoding.UTF8.GetBytes(report.Html), "text/html", $"{job.Analysis}.html");
    }

    private static async Task<IResult> Json(Caller caller, ComputePools pools, string id) => Results.File(
        (await JobRoutes.Result(caller, pools, id)).FileContents.ToArray(),
        "application/json",
        $"{(await Find(caller, id)).Analysis}.json");

    private static async Task<IResult> Cancel(Caller caller, string id)
    {
        await caller.Call(caller.Grains.Job(id).Cancel);
        return Results.Redirect(Links.Job(id));
    }
}
