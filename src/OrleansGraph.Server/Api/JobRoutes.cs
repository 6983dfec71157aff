using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Orleans.Runtime.Placement;
using OrleansGraph.Formats;
using OrleansGraph.Mining;

namespace OrleansGraph.Server;

/// <summary>Jobs: one analysis of a graph as it was when submitted.</summary>
internal static class JobRoutes
{
    private const int MostListed = 1000;

    public static void Map(RouteGroupBuilder api)
    {
        var jobs = api.MapGroup("").WithTags("Jobs");
        jobs.MapPost("/graphs/{graph}/jobs", Submit).WithSummary("Submit a job on the graph as it is now.");
        jobs.MapGet("/graphs/{graph}/jobs", async (Caller caller, string graph, int limit = 100) =>
                await List(caller, [await caller.Graph(graph)], limit))
            .WithSummary("List a graph's jobs, newest first.");
        jobs.MapGet("/jobs", ListAll).WithSummary("List the tenant's jobs, newest first.");
        jobs.MapGet("/jobs/{id}", (Caller caller, string id, double wait = 0) =>
                caller.Call(() => caller.Grains.Job(id).Watch(MonitorRoutes.WaitOf(wait))))
            .WithSummary("Show a job's state and progress, after waiting up to 5 seconds for it to end.");
        jobs.MapGet("/jobs/{id}/result", Result).Produces<object>()
            .WithSummary("Give the JSON that the analysis's command prints.");
        jobs.MapPost("/jobs/{id}/cancel", (Caller caller, string id) => caller.Call(caller.Grains.Job(id).Cancel))
            .WithSummary("Stop a job, unless it has ended.");
        jobs.MapDelete("/jobs/{id}", Delete).WithSummary("Stop a job if need be, and delete it with its result.");
    }

    public static async Task<JobList> List(Caller caller, IEnumerable<GraphGrains> graphs, int limit)
    {
        InputException.ThrowUnless(limit is >= 1 and <= MostListed, "limit", $"from 1 to {MostListed}", limit);
        var links = (await caller.Existing(graphs, graph => graph.Graph.ListJobs())).SelectMany(jobs => jobs);
        var newest = links.OrderByDescending(job => job.Submitted).Take(limit);
        return new(await caller.Existing(newest, job => caller.Grains.Job(job.Id).Watch(TimeSpan.Zero)));
    }

    private static async Task<Accepted<JobInfo>> Submit(
        Caller caller,
        ILocalSiloDetails silo,
        string graph,
        Body<AnalysisRequest> body,
        [FromHeader(Name = GraphRoutes.KeyHeader)] string? key)
    {
        var grains = await caller.Graph(graph);
        var (id, request) =
            (grains.JobId(key ?? Ids.New()), new JobRequest(body.Value.Analysis, body.Value.OptionsText()));

        // The load balancer has spread the requests already, and the operator can tell where a job's coordinator is.
        RequestContext.Set(IPlacementDirector.PlacementHintKey, silo.SiloAddress);
        return TypedResults.Accepted(
            $"/v1/jobs/{id}", await caller.Call(() => grains.Job(id).Submit(request, revive: false)));
    }

    private static async Task<JobList> ListAll(Caller caller, int limit = 100) => await List(
        caller,
        (await caller.Call(caller.Grains.Tenant.ListGraphs)).Select(graph => caller.Grains.Graph(graph.Id)),
        limit);

    public static async Task<FileContentHttpResult> Result(Caller caller, ComputePools pools, string id)
    {
        var job = caller.Grains.Job(id);
        var kind = AnalysisCatalog.Find((await caller.Call(() => job.Watch(TimeSpan.Zero))).Analysis);
        using var stored = await job.ReadResult(Caller.Retry, caller.Cancellation);
        return TypedResults.Bytes(
            await pools.Prompt.Run(caller.Grains.Id, _ => Indented(), caller.Cancellation), "application/json");

        byte[] Indented()
        {
            using var json = new MemoryStream();
            ResultJson.Write(kind.ParseResult(stored), json);
            return json.ToArray();
        }
    }

    private static async Task<NoContent> Delete(Caller caller, string id)
    {
        await caller.Call(() => caller.Grains.Job(id).Watch(TimeSpan.Zero));
        await caller.Call(caller.Grains.Job(id).Delete);
        return TypedResults.NoContent();
    }
}
