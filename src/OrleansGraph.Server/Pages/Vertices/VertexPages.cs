namespace OrleansGraph.Server.Pages;

/// <summary>Finding a vertex, and seeing the graph from it.</summary>
internal static class VertexPages
{
    private const int Listed = 60;

    public static void Map(RouteGroupBuilder graphs)
    {
        graphs.MapGet("/vertices", Search);
        graphs.MapGet("/vertex", Show);
        graphs.MapPost("/vertex/watch", Watch);
    }

    /// <summary>The graph that the vertex grains read, from the same cache. Documents have none.</summary>
    private static async Task<TemporalGraph?> Load(Caller caller, GraphLoader loader, string graph)
    {
        var grains = await caller.Graph(graph);
        var manifest = await caller.Call(() => grains.Graph.GetManifest(GraphLoader.Lease));
        return manifest.Rows() > 0 ? await loader.Build(grains, manifest, LinkGraph.Of) : null;
    }

    private static async Task<IResult> Search(Visit visit, GraphLoader loader, ComputePools pools, string graph)
    {
        var (caller, text) = (visit.Caller, visit["q"]);
        var links = await Load(caller, loader, graph);
        var found = links is null ? new([], 0) : await pools.Prompt.Run(caller.Grains.Id, Match, caller.Cancellation);
        return visit.Show<VerticesPage>(await visit.Describe(graph), found);

        VertexMatches Match(CancellationToken stop)
        {
            var matches = links.Vertices
                .Select((name, vertex) => (Name: name, Links: links.Adjacency.EdgesOf(vertex).Length))
                .Where(vertex => vertex.Name.Contains(text, StringComparison.OrdinalIgnoreCase))
                .ToList();
            var best = matches.OrderByDescending(vertex => (vertex.Name == text, vertex.Links)).Take(Listed);
            return new([.. best], matches.Count);
        }
    }

    private static async Task<IResult> Show(Visit visit, GraphLoader loader, string graph)
    {
        VertexInfo vertex;
        try
        {
            vertex = await At(visit.Given("at"));
        }
        catch (InputException failure) when (visit.Given("at") is not null)
        {
            (visit.Problem, vertex) = (failure.Message, await At(null));
        }

        return visit.Show<VertexPage>(
            await visit.Describe(graph), vertex, (await Load(visit.Caller, loader, graph))!.Axis);

        Task<VertexInfo> At(string? time) =>
            visit.Caller.On(graph, grains => grains.Vertex(visit["name"]).Describe(time));
    }

    private static async Task<IResult> Watch(Visit visit, string graph)
    {
        await visit.Caller.On(graph, grains => grains.Vertex(visit["name"]).Watch(visit["watched"] == "true"));
        return Results.Redirect(Links.Vertex(graph, visit["name"]));
    }
}

/// <summary>The best-linked of the vertices whose names have some text, and how many have it.</summary>
internal sealed record VertexMatches(IReadOnlyList<(string Name, int Links)> Best, int Count);
