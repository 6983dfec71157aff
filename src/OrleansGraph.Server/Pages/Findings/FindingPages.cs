namespace OrleansGraph.Server.Pages;

/// <summary>The findings of a graph's monitors and jobs, and what people say about them.</summary>
internal static class FindingPages
{
    public const int Listed = 100;

    public static void Map(RouteGroupBuilder graphs)
    {
        graphs.MapGet("/findings", List);
        graphs.MapGet("/findings/{id}", Show);
        graphs.MapPost("/findings/{id}/acknowledgement", Acknowledge);
        graphs.MapPost("/findings/{id}/notes", (Visit visit, Drawings drawings, string graph, string id) =>
            visit.Submit(() => Annotate(visit, graph, id), () => Show(visit, drawings, graph, id)));
    }

    /// <summary>A search stops once it has enough, so a later page asks for all before it too.</summary>
    private static async Task<IResult> List(Visit visit, string graph, int skip = 0)
    {
        skip = Math.Clamp(skip, 0, RegionQuery.MostRegions - Listed);
        var query = new RegionQuery(Math.Min(skip + Listed + 1, RegionQuery.MostRegions))
        {
            Monitor = visit["monitor"] is { Length: > 0 } monitor ? monitor : null,
        };
        return visit.Show<FindingsPage>(
            await visit.Describe(graph),
            await visit.Caller.On(graph, grains => grains.Graph.ListMonitors()),
            new FindingList((await visit.Caller.On(graph, grains => grains.Graph.FindRegions(query)))
                .Skip(skip).ToList(), skip));
    }

    private static async Task<IResult> Show(Visit visit, Drawings drawings, string graph, string id)
    {
        var grains = await visit.Caller.Graph(graph);
        var region = await visit.Caller.Call(grains.Region(id).Describe);
        return visit.Show<FindingPage>(
            await visit.Describe(graph), region, await drawings.OfFinding(visit.Caller, grains, graph, region));
    }

    private static async Task<IResult> Acknowledge(Visit visit, string graph, string id)
    {
        await visit.Caller.On(graph, grains => grains.Region(id).Acknowledge(visit["acknowledged"] == "true"));
        return Results.Redirect(Links.Finding(graph, id));
    }

    private static async Task<string> Annotate(Visit visit, string graph, string id)
    {
        var note = visit["note"].Trim().ReplaceLineEndings("\n");
        await visit.Caller.On(graph, grains => grains.Region(id).Annotate(note));
        return Links.Finding(graph, id, "#notes");
    }
}

/// <summary>The findings after some that were skipped. One more than a page shows that there is a next page.</summary>
internal sealed record FindingList(List<RegionInfo> Regions, int Skipped);
