using Orleans.Concurrency;
using OrleansGraph.Contracts;
using OrleansGraph.Metrics;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="IGraphGrain"/>
/// <remarks>Its parts for batches, monitors, jobs and retention are in files of those names.</remarks>
[GrainType("graph"), Reentrant]
internal sealed partial class GraphGrain : Grain, IGraphGrain
{
    private readonly GraphGrains grains;
    private readonly Folder folder;
    private readonly StoredRecord<GraphRecord> record;
    private readonly Turns turns = new();
    private readonly GraphLoader loader;
    private readonly ComputePools pools;
    private readonly RegionSearch regions;
    private readonly RowStore rows;
    private readonly BatchTree tree;
    private bool destroyed;

    public GraphGrain(IGrainContext context, GraphLoader loader, ComputePools pools, RegionSearch regions)
    {
        (this.loader, this.pools, this.regions) = (loader, pools, regions);
        grains = GraphGrains.Around(context).Grains;
        folder = Folder.Of(context);
        record = new(folder, "graph");
        jobs = new(folder, "jobs");
        rows = loader.RowsOf(grains);
        tree = new BatchTree(rows);
        sweeper = new Chore(context, Sweep);
    }

    public async Task Configure(string name, GraphSettings settings)
    {
        settings.Check();
        using var turn = await turns.Take();
        var graph = await record.Read();
        var changed = graph?.With(settings) ?? new GraphRecord(new GraphManifest(name, settings));
        if (changed.Manifest.Settings != graph?.Manifest.Settings)
        {
            await Save(changed);
        }
    }

    public async Task<GraphInfo> Describe() => (await Require()).Describe() with { Bytes = await GetBytes() };

    public async Task<GraphInfo> Count()
    {
        var graph = await Require();
        var info = graph.Describe() with { Bytes = await GetBytes() };
        if (info.Rows == 0 || !loader.Fits(graph.Manifest))
        {
            return info;
        }

        try
        {
            Lease(graph.Manifest, GraphLoader.Lease);
            var (kind, metrics, input) = await loader.Build(grains, graph.Manifest, Census);
            info = info with
            {
                Kind = kind,
                Metrics = info.Metrics ?? metrics,
                Vertices = input.Vertices,
                Edges = input.Edges,
            };
            return graph.Manifest.Axis is null
                ? info with { Snapshots = input.Snapshots, Start = input.Start, End = input.End }
                : info;
        }
        catch (InputException)
        {
            // The rows cannot be analysed as they are, which a job will explain.
            return info;
        }

        static (InputKind, MetricSummary?, InputSummary) Census(Dataset dataset, CancellationToken cancellation)
        {
            var result = Inspection.Of(dataset, cancellation).Result;
            var hasMetrics = result.Kind is InputKind.Graph or InputKind.Readings;
            return (result.Kind, hasMetrics ? result.Metrics : null, result.Input);
        }
    }

    public async Task<GraphInfo> Close(string time)
    {
        using (await turns.Take())
        {
            // Before its first rows, a graph has no snapshot to close.
            var graph = await RequireLive();
            if (graph.Manifest.Axis is { } axis && graph.ClosingAt(axis.Parse("The time", time)) is var next
                && next != graph)
            {
                await Save(next);
            }
        }

        return await Describe();
    }

    public async Task<GraphManifest> GetOutline() => (await Require()).Manifest with { Batches = [] };

    public async Task<GraphManifest> GetManifest(TimeSpan lease) => Lease((await Require()).Manifest, lease);

    public async Task<long> GetBytes() =>
        ((await record.Read())?.Manifest.Bytes() ?? 0) + (await Jobs()).Sum(job => job.ResultBytes);

    public async Task<RegionInfo[]> FindRegions(RegionQuery query) =>
        await regions.Find(grains, (await Require()).Monitors, await ListJobs(), query);

    public async Task Resume()
    {
        if (await record.Read() is not { } graph)
        {
            return;
        }

        foreach (var job in (await Jobs()).Where(job => job.Pinned is not null))
        {
            Retry.InBackground(grains.Job(job.Id).Wake);
        }

        WakeMonitors(graph);
        sweeper.Wake();
        await grains.Alerts.Resume(graph.Manifest.Horizon);
    }

    public async Task Destroy()
    {
        // From here on, nothing new can start. The lists stay until what they name has stopped.
        GraphRecord? graph;
        using (await turns.Take())
        {
            destroyed = true;
            graph = await record.Read();
        }

        await sweeper.Close();
        var monitors = graph is null ? [] : graph.Monitors.Select(monitor => monitor.Id).Concat(graph.Retired);
        await Task.WhenAll(monitors.Select(id => grains.Monitor(id).Destroy()));
        await Task.WhenAll((await Jobs()).Select(job => grains.Job(job.Id).Delete()));
        await grains.Alerts.Destroy();
        await record.Delete();
        await folder.DeleteAll();
        DeactivateOnIdle();
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        roster.Report(null);
        return sweeper.Close().WaitAsync(cancellationToken);
    }

    private async Task<GraphRecord> Require() =>
        await record.Read() is { } graph && !destroyed ? graph : throw ServiceException.NoSuch("graph");

    private async Task<GraphRecord> RequireLive() =>
        await Require() is { Manifest.Settings.Static: false } graph
            ? graph
            : throw new InputException("A static graph has no watermark or monitors. Create one with a step.");

    /// <summary>Stores a change, within a turn, and starts whatever follows from it.</summary>
    private async Task Save(GraphRecord graph)
    {
        graph = await Expire(graph);
        var top = await tree.Fold(graph.Manifest.Batches, (await record.Read())?.Manifest.Version ?? 0);
        graph = graph with { Manifest = graph.Manifest with { Batches = top } };
        await record.Write(graph);
        WakeMonitors(graph);
        if (graph.Trash.Length + graph.Retired.Length > 0)
        {
            sweeper.Wake();
        }
    }
}
