using OrleansGraph.Changes;
using OrleansGraph.Client;
using OrleansGraph.Contracts;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Changes;

namespace OrleansGraph.Grains.Tests;

[Collection(nameof(TwoSilos))]
public class GrainTests(TwoSilos cluster)
{
    private readonly TenantGrains tenant = cluster.NewTenant();

    private DurableJobs Jobs => new(tenant);

    [Fact]
    public async Task A_vertex_gives_its_history_neighbours_and_distances()
    {
        var vertex = tenant.Vertex(await Jobs.Upload(Outage(), default), "a/b");

        Assert.Equal(
            [new("x", 0, 1), new("x", 3, 4), new("y", 0, 1), new LinkSpan("y", 3, 4)], await vertex.GetHistory());
        Assert.Equal(["x", "y"], await vertex.GetNeighbours(0));
        Assert.Empty(await vertex.GetNeighbours(2));
        Assert.Equal((2, null), (await vertex.GetDistance("z", 0), await vertex.GetDistance("z", 2)));
        Assert.Contains(
            "no vertex", (await Assert.ThrowsAsync<InputException>(() => vertex.GetDistance("?", 0))).Message);
    }

    [Fact]
    public async Task A_finding_is_a_region_grain_that_its_vertices_know()
    {
        await Jobs.Run(Outage(), ChangesResult.Name, new ChangesOptions(), default);
        var graph = await Jobs.Upload(Outage(), default);
        var link = Assert.Single(await tenant.Vertex(graph, "x").GetRegions());
        var region = tenant.Region(link.Job, link.Id);

        await region.Acknowledge();
        await region.Annotate("Fibre cut.");
        await region.Annotate("Fibre cut.");

        var view = await region.Find();
        Assert.True(view.Acknowledged);
        Assert.Equal(["Fibre cut."], view.Notes);
        Assert.Contains("\"outage\"", view.Finding);
        Assert.Empty(await tenant.Vertex(graph, "z").GetRegions());
        Assert.Null(await tenant.Region(link.Job, "c-0").Find());
    }

    [Fact]
    public async Task Another_tenant_sees_nothing_under_the_same_names()
    {
        var graph = await Jobs.Upload(Outage(), default);

        Assert.NotNull(await tenant.Graph(graph).Find());
        Assert.Null(await cluster.NewTenant().Graph(graph).Find());
    }

    [Fact]
    public async Task A_batch_counts_once_and_its_key_cannot_be_reused()
    {
        var graph = tenant.Graph(await Jobs.Upload(Outage(), default));
        var batch = Assert.Single((await graph.Find()).Batches);

        Assert.Single((await graph.Commit(batch)).Batches);
        await Assert.ThrowsAsync<InputException>(() => graph.Commit(batch with { Segments = [] }));
    }

    [Theory]
    [InlineData("changes", """{"window":1}""", "--window")]
    [InlineData("changes", """{"windw":5}""", "windw")]
    [InlineData("magic", "{}", "no analysis")]
    public async Task A_bad_request_is_refused_at_once(string analysis, string options, string cause)
    {
        var request = new JobRequest(await Jobs.Upload(Outage(), default), analysis, options);

        Assert.Contains(cause, (await Assert.ThrowsAsync<InputException>(() => Jobs.Submit(request, default))).Message);
    }

    [Fact]
    public async Task Bad_input_that_only_the_job_finds_comes_back_as_bad_input()
    {
        var failure = await Assert.ThrowsAsync<InputException>(() =>
            Jobs.Run(Outage(new() { From = "99" }), ChangesResult.Name, new ChangesOptions(), default));

        Assert.Contains("No row lies between", failure.Message);
    }

    [Fact]
    public async Task A_cancelled_job_resumes_without_repeating_a_window()
    {
        var network = new PlantedOutages { Snapshots = 1000 }.On(Topology.Grid(600), new SeededRandom(1));
        var request = new JobRequest(await Jobs.Upload(network.ToDataset(), default), ChangesResult.Name, "{}");
        var job = await Jobs.Submit(request, default);
        while (cluster.UnitsOf(tenant).Count < 20)
        {
            await Task.Delay(5);
        }

        await tenant.Job(job).Cancel();
        Assert.Equal(JobState.Cancelled, (await tenant.Job(job).Watch(TimeSpan.Zero)).State);
        await Jobs.Submit(request, default);
        using var json = new StreamReader(await Jobs.AwaitResult(request.Graph, job, default));

        Assert.Equal(ModelJson.ToText(ChangesAnalysis.Run(network.ToGraph())), await json.ReadToEndAsync());
        Assert.Equal(991, cluster.UnitsOf(tenant).Count);
        await tenant.Job(job).Cancel();
        Assert.Equal(0, await cluster.CountRecords(tenant, "window/output"));
    }

    [Fact]
    public void Odd_names_cannot_collide_in_a_key()
    {
        string[] names = ["a", "a/b", "a%2Fb", "", "/", "%", "é", "a\0"];
        var paths = names.SelectMany(_ => names, (tenant, graph) => new[] { tenant, graph }).ToList();

        Assert.All(paths, path => Assert.Equal(path, GrainKey.Split(GrainKey.Of(path[0], path[1]))));
        Assert.Throws<InputException>(() => GrainKey.Of("\ud800"));
    }

    private static Dataset Outage(InputOptions options = null)
    {
        var rows = new EdgeRows(EdgeForm.Intervals, TimeKind.Number, hasValues: false);
        rows.Add("y", "z", 0, 5);
        foreach (var neighbour in new[] { "x", "y" })
        {
            rows.Add("a/b", neighbour, 0, 2);
            rows.Add("a/b", neighbour, 3, 5);
        }

        return new Dataset(options ?? new(), new(5, 0)).With(EdgeRows.Part, rows);
    }
}
