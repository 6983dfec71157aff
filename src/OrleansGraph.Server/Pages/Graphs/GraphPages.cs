using OrleansGraph.Mining;

namespace OrleansGraph.Server.Pages;

/// <summary>Listing, creating, showing and deleting graphs.</summary>
internal static class GraphPages
{
    private static OptionForm LiveForm => field ??= new(
        [new GraphSettings()],
        ["step", "retention", "lateness", "kind", "columns", "directed"],
        ["static", "from", "to"]);

    public static void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("/graphs", async (Visit visit) => visit.Show<GraphsPage>(await GraphRoutes.List(visit.Caller)));
        pages.MapGet("/new-graph", ShowNew).Needs(KeyScope.Write);
        pages.MapPost("/new-graph", (Visit visit) => visit.Submit(() => Create(visit), () => ShowNew(visit)));
        pages.MapGet("/graphs/{graph}", async (Visit visit, Drawings drawings, string graph) =>
            visit.Show<GraphPage>(await visit.Describe(graph), await drawings.OfRows(visit.Caller, graph)));
        pages.MapGet("/graphs/{graph}/delete", async (Visit visit, string graph) =>
            visit.Show<DeleteGraphPage>(await visit.Describe(graph))).Needs(KeyScope.Write);
        pages.MapPost("/graphs/{graph}/delete", Delete);
    }

    /// <summary>Refuses a name in use, as setting a graph again would change that one.</summary>
    public static async Task CheckNew(Caller caller, string name)
    {
        Ids.CheckName("graph", name);
        if ((await caller.Call(caller.Grains.Tenant.ListGraphs)).Any(graph => graph.Name == name))
        {
            throw new ServiceException(
                Refusal.Conflict, $"There is a graph {Words.Quote(name)} already. Choose another name, or delete it.");
        }
    }

    private static Task<IResult> ShowNew(Visit visit) => Task.FromResult(visit.Show<NewGraphPage>(LiveForm));

    private static async Task<string> Create(Visit visit)
    {
        var (caller, name) = (visit.Caller, visit["name"].Trim());
        var settings = OptionsJson.Read<GraphSettings>(LiveForm.Read(visit), "a graph");
        await CheckNew(caller, name);
        await caller.Call(() => caller.Grains.Tenant.SetGraph(name, settings));
        return Links.Graph(name);
    }

    private static async Task<IResult> Delete(Caller caller, string graph)
    {
        await caller.On(graph, grains => grains.Owner.Tenant.DeleteGraph(grains.Id));
        return Results.Redirect(Links.Graphs);
    }
}
