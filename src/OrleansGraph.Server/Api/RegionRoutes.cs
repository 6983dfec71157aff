using Microsoft.AspNetCore.Http.HttpResults;

namespace OrleansGraph.Server;

/// <summary>The regions and the vertices of a graph.</summary>
internal static class RegionRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        var regions = api.MapGroup("/graphs/{graph}/regions").WithTags("Regions");
        regions.MapGet("", List)
            .WithSummary("List the findings of the monitors as they stand, newest first, then those of the jobs.");
        regions.MapGet(
            "/{id}",
            (Caller caller, string graph, string id) => caller.On(graph, grains => grains.Region(id).Describe()))
            .WithSummary("Show a finding, with its status and notes.");
        regions.MapPut(
            "/{id}/acknowledgement", (Caller caller, string graph, string id) => Acknowledge(caller, graph, id, true))
            .WithSummary("Acknowledge a finding.");
        regions.MapDelete(
            "/{id}/acknowledgement", (Caller caller, string graph, string id) => Acknowledge(caller, graph, id, false))
            .WithSummary("Take an acknowledgement back.");
        regions.MapPost("/{id}/notes", (Caller caller, string graph, string id, Body<NoteRequest> body) =>
                caller.On(graph, grains => grains.Region(id).Annotate(body.Value.Text)))
            .WithSummary("Add a note to a finding.");

        var vertex = api.MapGroup("/graphs/{graph}/vertices/{name}").WithTags("Vertices");
        vertex.MapGet("", (Caller caller, string graph, string name, string? at) =>
                caller.On(graph, grains => grains.Vertex(name).Describe(at)))
            .WithSummary("Show a vertex's history, its regions, and its neighbours at a time or in the last snapshot.");
        vertex.MapGet("/distance", Distance)
            .WithSummary("Give the fewest links to another vertex, or null if there is no path.");
        vertex.MapPut("/watch", (Caller caller, string graph, string name) => Watch(caller, graph, name, true))
            .WithSummary("Raise an alert whenever the vertex gains or loses neighbours.");
        vertex.MapDelete("/watch", (Caller caller, string graph, string name) => Watch(caller, graph, name, false))
            .WithSummary("Stop watching a vertex.");
    }

    private static async Task<RegionList> List(
        Caller caller, string graph, string? monitor, string? vertex, int limit = 100) =>
        new(await caller.On(graph, grains =>
            grains.Graph.FindRegions(new(limit) { Monitor = monitor, Vertex = vertex })));

    private static Task<RegionInfo> Acknowledge(Caller caller, string graph, string id, bool acknowledged) =>
        caller.On(graph, grains => grains.Region(id).Acknowledge(acknowledged));

    private static async Task<DistanceReply> Distance(
        Caller caller,
        string graph,
        string name,
        string to,
        string? at) => new(await caller.On(graph, grains => grains.Vertex(name).GetDistance(to, at)));

    private static async Task<NoContent> Watch(Caller caller, string graph, string name, bool watched)
    {
        await caller.On(graph, grains => grains.Vertex(name).Watch(watched));
        return TypedResults.NoContent();
    }
}
