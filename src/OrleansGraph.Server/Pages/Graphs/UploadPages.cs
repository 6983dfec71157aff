using OrleansGraph.Mining;

namespace OrleansGraph.Server.Pages;

/// <summary>The forms that take files: as a static graph of their own, or into a live one.</summary>
internal static class UploadPages
{
    private static OptionForm StaticForm => field ??= new(
        [new GraphSettings()],
        ["step", "columns", "kind", "directed"],
        ["static", "lateness", "manualWatermark", "retention"]);

    public static void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("/upload", ShowStatic).Needs(KeyScope.Write);
        pages.MapPost("/upload", (Visit visit, Uploads uploads) =>
            visit.Submit(() => Create(visit, uploads), () => ShowStatic(visit)));
        pages.MapGet("/graphs/{graph}/upload", ShowLive).Needs(KeyScope.Write);
        pages.MapPost("/graphs/{graph}/upload", (Visit visit, Uploads uploads, string graph) =>
            visit.Submit(() => Append(visit, uploads, graph), () => ShowLive(visit, graph)));
    }

    private static Task<IResult> ShowStatic(Visit visit) => Task.FromResult(visit.Show<UploadPage>(StaticForm));

    private static async Task<IResult> ShowLive(Visit visit, string graph) =>
        visit.Show<AppendPage>(await visit.Describe(graph));

    private static async Task<string> Create(Visit visit, Uploads uploads)
    {
        var files = new UploadedFiles(visit.Files, visit.Caller.Pass, uploads.Memory);
        var name = visit.Given("name") ?? files.Title;
        await GraphPages.CheckNew(visit.Caller, name);
        await uploads.Create(
            visit.Caller, name, files, OptionsJson.Read<GraphSettings>(StaticForm.Read(visit), "a graph"));
        return Links.Graph(name);
    }

    private static async Task<string> Append(Visit visit, Uploads uploads, string graph)
    {
        var (caller, grains) = (visit.Caller, await visit.Caller.Graph(graph));
        var batch = new BatchRequest(Time: visit.Given("time"), Columns: visit.Given("columns"));
        var files = new UploadedFiles(visit.Files, caller.Pass, uploads.Memory) { IsContinuation = true };
        await uploads.Append(caller, grains, files, batch);
        if (visit.Given("close") is not null && (await visit.Describe(graph)).End is { } end)
        {
            await caller.Call(() => grains.Graph.Close(end));
        }

        return Links.Graph(graph);
    }
}
