using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace OrleansGraph.Server;

/// <summary>Graphs, and the rows that go in and out of them.</summary>
internal static class GraphRoutes
{
    public const string KeyHeader = "Idempotency-Key";

    private static readonly string[] Tables =
        ["text/csv", "application/x-ndjson", "application/vnd.apache.parquet", "*/*"];

    public static void Map(RouteGroupBuilder api)
    {
        var graphs = api.MapGroup("/graphs").WithTags("Graphs");
        graphs.MapGet("", List).WithSummary("List the graphs, without counting their vertices and edges.");
        graphs.MapPut("/{graph}", Set).WithSummary("Create a graph, or change its lateness or retention.");
        graphs.MapGet("/{graph}", (Caller caller, string graph, bool count = true) =>
                caller.On(graph, grains => count ? grains.Graph.Count() : grains.Graph.Describe()))
            .WithSummary("Show a graph. With count=false, its rows are not read to count vertices and edges.");
        graphs.MapDelete("/{graph}", Delete).WithSummary("Delete a graph with its jobs, monitors and alerts.");
        graphs.MapPost("/{graph}/events", Append).Accepts<Stream>(Tables[0], Tables[1..])
            .WithSummary("Store a batch of rows, whole or not at all. The reply comes once it is durable.");
        graphs.MapPut("/{graph}/topology", SetNetwork).Accepts<Stream>(Tables[0], Tables[1..])
            .WithSummary("Set the fixed network of readings at vertices, as an edge list or adjacency matrix.");
        graphs.MapPost("/{graph}/watermark", Close).WithSummary("Close the snapshots that end by a time.");
        graphs.MapGet("/{graph}/export", GraphExports.Write).Produces<Stream>(200, Tables[1], Tables[0])
            .WithSummary("Give all rows, or the topology, as JSON Lines or CSV.");
    }

    public static async Task<GraphList> List(Caller caller)
    {
        var graphs = await caller.Call(caller.Grains.Tenant.ListGraphs);
        return new(await caller.Existing(graphs, graph => caller.Grains.Graph(graph.Id).Graph.Describe()));
    }

    private static async Task<GraphInfo> Set(Caller caller, string graph, Body<GraphSettings> body)
    {
        var id = await caller.Call(() => caller.Grains.Tenant.SetGraph(graph, body.Value));
        return await caller.Call(() => caller.Grains.Graph(id).Graph.Describe());
    }

    private static async Task<NoContent> Delete(Caller caller, string graph)
    {
        await caller.On(graph, grains => grains.Owner.Tenant.DeleteGraph(grains.Id));
        return TypedResults.NoContent();
    }

    private static async Task<Receipt> Append(
        Caller caller,
        Intake intake,
        HttpRequest request,
        string graph,
        [AsParameters] BatchParameters batch) => await intake.Take(
            caller, await caller.Graph(graph), request, new(batch.Key, batch.Time, batch.Columns, batch.Hold ?? false));

    private static async Task<Receipt> SetNetwork(Caller caller, Intake intake, HttpRequest request, string graph) =>
        await intake.Take(caller, await caller.Graph(graph), request, new(IsNetwork: true));

    private static Task<GraphInfo> Close(Caller caller, string graph, Body<WatermarkRequest> body) =>
        body.Value.Time is { ValueKind: JsonValueKind.String or JsonValueKind.Number } time
            ? caller.On(graph, grains => grains.Graph.Close(time.ToString()))
            : throw new InputException("The time must be a date or a number.");

    internal sealed record BatchParameters(
        [FromHeader(Name = KeyHeader)] string? Key,
        [FromQuery(Name = "time")] string? Time,
        [FromQuery(Name = "columns")] string? Columns,
        [FromQuery(Name = "hold")] bool? Hold);
}
