using OrleansGraph.Contracts;
using OrleansGraph.Mining;

namespace OrleansGraph.Grains;

/// <summary>Builds datasets, graphs, prepared analyses and results from what is stored, once a silo.</summary>
internal sealed class GraphLoader(IRecordStore store, SiloCache cache, ComputePools pools, SiloSettings settings)
{
    /// <summary>Loaded and cut into snapshots, rows take about so many times their stored size.</summary>
    private const int Expansion = 6;

    /// <summary>For how long retention should leave a graph that is being loaded.</summary>
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(30);

    /// <summary>The most stored bytes to load at once.</summary>
    public long MostBytes => settings.CacheBytes / Expansion;

    public MemoryBudget Memory => new(settings.CacheBytes);

    public bool Fits(GraphManifest graph) => graph.Bytes() <= MostBytes;

    public InputException TooLarge(GraphManifest graph, string remedy) =>
        Memory.Exceeded(Expansion * graph.Bytes(), remedy);

    public RowStore RowsOf(GraphGrains grains) => new(Folder.Of(store, grains), cache);

    /// <summary>All rows of a graph, which must fit.</summary>
    public async Task<Dataset> LoadDataset(GraphGrains grains, GraphManifest graph)
    {
        if (!Fits(graph))
        {
            throw TooLarge(graph, "Set a retention, or ask the operator for more memory.");
        }

        var rows = RowsOf(grains);
        var batches = (await rows.Find(graph.Batches)).ConvertAll(node => node.Batch!);
        if (batches.TrueForAll(batch => batch.Segments.Length == 0))
        {
            throw new InputException($"The graph {Words.Quote(graph.Name)} has no rows. Send it some first.");
        }

        var segments = await rows.Read(batches.SelectMany(batch => batch.Segments).Concat(graph.Attachments));
        var from = graph.Horizon is null ? graph.Settings.From : graph.Axis!.StartOf(graph.Span().First);
        var report = RowStore.ReportOf(batches);
        return new Dataset(graph.Settings with { From = from }, report, segments) { Memory = Memory };
    }

    /// <summary>The rows of some snapshots of a live graph. Batches are cut down to them one at a time.</summary>
    /// <param name="grains">The graph's grains.</param>
    /// <param name="graph">The graph, with the batches that have rows in those snapshots, and no pages.</param>
    /// <param name="span">The first and the last of them.</param>
    /// <param name="lateAfter">Late rows are left out of the batches after this version.</param>
    /// <param name="cancellation">Stops the loading.</param>
    public async Task<ClosedSpan> LoadSpan(
        GraphGrains grains,
        GraphManifest graph,
        (int First, int Last) span,
        long lateAfter,
        CancellationToken cancellation)
    {
        var (rows, axis) = (RowsOf(grains), graph.Axis!);
        var (start, end) = (axis.Boundary(span.First), axis.Boundary(span.Last + 1));
        var whole = graph.Batches.ToLookup(node =>
            FromOf(node) == start && ((node.From >= start && node.To < end) || node.Bytes < RowStore.SmallBatch));
        var segments = await rows.Read(whole[true].SelectMany(node => node.Batch!.Segments).Concat(graph.Attachments));
        foreach (var node in whole[false])
        {
            var stored = await rows.Read(node.Batch!.Segments);
            segments.AddRange(await pools.Prompt.Run(grains.Owner.Id, _ => Cut(stored, FromOf(node)), cancellation));
        }

        var report = new ReadReport(graph.Rows(), 0);
        return new ClosedSpan(axis, span.First, span.Last, new Dataset(graph.Settings, report, segments))
        {
            Metrics = graph.AllMetrics(),
            FirstMetric = graph.Schema?.PlainMetric(),
        };

        double FromOf(BatchNode node) =>
            node.Batch is { LateBefore: { } late } batch && batch.Version > lateAfter ? Math.Max(start, late) : start;

        List<Segment> Cut(List<Segment> stored, double from) =>
        [
            .. TimedParts.Decode(stored)
                .Select(
                    (time, until) => axis.Scale.Convert(time) < end && axis.Scale.Convert(until) >= from,
                    axis.Kind,
                    time => time)
                .Encode()
                .Select(bytes => new Segment(stored[0].Part, bytes)),
        ];
    }

    /// <summary>The vertices in the network of a graph's readings. There are none without one.</summary>
    public async Task<IReadOnlySet<string>> LoadNetworkNames(GraphGrains grains, GraphManifest graph)
    {
        var links = graph.Network();
        return links is [var first, ..]
            ? await cache.GetOrLoad(KeyOf(grains, first.Name), Expansion * links.Sum(link => (long)link.Bytes), Load)
            : [];

        async Task<HashSet<string>> Load()
        {
            var segments = await RowsOf(grains).Read(links);
            return await pools.Prompt.Run(grains.Owner.Id, _ => NamesIn(segments), default);
        }

        static HashSet<string> NamesIn(List<Segment> segments)
        {
            var names = EdgeRows.Decode(segments.Select(segment => segment.Bytes)).Names;
            return [.. Enumerable.Range(0, names.Count).Select(id => names[id])];
        }
    }

    /// <summary>Builds something from all rows of a graph, or finds it built for this version.</summary>
    public Task<T> Build<T>(GraphGrains grains, GraphManifest graph, Func<Dataset, CancellationToken, T> build)
    {
        return cache.GetOrLoad(KeyOf(grains, ""), Fits(graph) ? Expansion * graph.Bytes() : 0, Load, graph.Version);

        async Task<T> Load()
        {
            var dataset = await LoadDataset(grains, graph);
            return await pools.Prompt.Run(grains.Owner.Id, stop => build(dataset, stop), default);
        }
    }

    /// <summary>A job's analysis, by its id and its <see cref="JobDefinition.Stamp"/>.</summary>
    public async Task<PreparedAnalysis> LoadAnalysis(GraphGrains grains, string job, string stamp)
    {
        if (cache.Find<PreparedAnalysis>(KeyOf(grains, job + stamp)) is { } loaded)
        {
            return await loaded;
        }

        var definition = await Retry.Patiently.Call(grains.Job(job).GetDefinition, default);
        var (request, graph, _) = definition;
        return await cache.GetOrLoad(KeyOf(grains, job + definition.Stamp()), Expansion * graph.Bytes(), async () =>
        {
            var kind = AnalysisCatalog.Find(request.Analysis);
            var options = kind.ParseOptions(request.Options);
            var dataset = await LoadDataset(grains, graph);
            return await pools.Jobs.Run(
                grains.Owner.Id,
                stop => kind.Prepare(dataset, options, new RunSettings { Threads = 1, Cancellation = stop }),
                default);
        });
    }

    /// <summary>The result of a job that has succeeded.</summary>
    public Task<AnalysisResult> LoadResult(GraphGrains grains, JobLink job)
    {
        return cache.GetOrLoad(KeyOf(grains, job.Id), Expansion * job.ResultBytes, Load, job.Submitted.UtcTicks);

        async Task<AnalysisResult> Load()
        {
            var info = await Retry.Patiently.Call(() => grains.Job(job.Id).Watch(TimeSpan.Zero), default);
            using var json = await grains.Job(job.Id).ReadResult(Retry.Patiently, default);
            var kind = AnalysisCatalog.Find(info.Analysis);
            return await pools.Prompt.Run(grains.Owner.Id, _ => kind.ParseResult(json), default);
        }
    }

    private static string KeyOf(GraphGrains grains, string name) => GrainKey.Of(grains.Owner.Id, grains.Id, name);
}
