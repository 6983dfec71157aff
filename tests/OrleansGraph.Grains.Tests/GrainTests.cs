using OrleansGraph.Changes;
using OrleansGraph.Client;
using OrleansGraph.Contracts;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Changes;

namespace OrleansGraph.Grains.Tests;

[Collection(nameof(TwoSilos))]
public class GrainTests(TwoSilos cluster) : IAsyncLifetime
{
    private TenantGrains tenant;

    private DurableJobs Jobs => new(tenant);

    public async Task InitializeAsync() => tenant = await cluster.NewTenant();

    public Task DisposeAsync() => Task.CompletedTask;

    [Fact]
    public async Task A_vertex_gives_its_history_neighbours_and_distances()
    {
        var vertex = (await Jobs.Upload(Outage(), default)).Vertex("a/b");

        var info = await vertex.Describe("0");

        Assert.Equal(
            [("x", 0, 1), ("x", 3, 4), ("y", 0, 1), ("y", 3, 4)],
            info.History.Select(span => (span.Neighbour, span.First, span.Last)));
        Assert.Equal(["x", "y"], info.Neighbours);
        Assert.Empty((await vertex.Describe("2")).Neighbours);
        Assert.Equal((2, null), (await vertex.GetDistance("z", "0"), await vertex.GetDistance("z", "2")));
        Assert.Contains(
            "no vertex", (await Assert.ThrowsAsync<ServiceException>(() => vertex.GetDistance("?", "0"))).Message);
    }

    [Fact]
    public async Task A_finding_is_a_region_grain_that_its_vertices_know()
    {
        await Jobs.Run(Outage(), ChangesResult.Name, new ChangesOptions(), default);
        var graph = await Jobs.Upload(Outage(), default);
        var region = graph.Region(Assert.Single((await graph.Vertex("x").Describe(null)).Regions).Id);

        await region.Acknowledge(true);
        await region.Annotate("Fibre cut.");
        await region.Annotate("Fibre cut.");

        var info = await region.Describe();
        Assert.True(info.Acknowledged);
        Assert.Equal(["Fibre cut."], info.Notes);
        Assert.Equal("outage", info.Finding.GetProperty("shape").GetString());
        Assert.Empty((await graph.Vertex("z").Describe(null)).Regions);
        await Assert.ThrowsAsync<ServiceException>(graph.Region("c-0").Describe);
    }

    [Theory]
    [InlineData("changes", """{"window":1}""", "--window")]
    [InlineData("changes", """{"windw":5}""", "windw")]
    [InlineData("magic", "{}", "no analysis")]
    public async Task A_bad_request_is_refused_at_once(string analysis, string options, string cause)
    {
        var graph = await Jobs.Upload(Outage(), default);

        var failure = await Assert.ThrowsAsync<InputException>(() =>
            DurableJobs.Submit(graph, new JobRequest(analysis, options), default));

        Assert.Contains(cause, failure.Message);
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
        var (graph, request) = (await Jobs.Upload(network.ToDataset(), default), new JobRequest("changes", "{}"));
        var job = await DurableJobs.Submit(graph, request, default);
        while (cluster.UnitsOf(tenant).Count < 20)
        {
            await Task.Delay(5);
        }

        Assert.Equal(JobState.Cancelled, (await job.Cancel()).State);
        await DurableJobs.Submit(graph, request, default);
        await job.AwaitSuccess(Retry.Patiently, null, default);
        using var json = new StreamReader(await job.ReadResult(Retry.Patiently, default));

        Assert.Equal(ModelJson.ToText(ChangesAnalysis.Run(network.ToGraph())), await json.ReadToEndAsync());
        Assert.Equal(991, cluster.UnitsOf(tenant).Count);
        await Eventually.Holds(async () => (await graph.Graph.ListJobs()) is [{ Pinned: null }]);
        Assert.DoesNotContain(await cluster.RecordsOf(tenant), path => path.Contains("/work/"));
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
