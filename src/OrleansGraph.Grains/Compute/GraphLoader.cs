using OrleansGraph.Contracts;
using OrleansGraph.Mining;

namespace OrleansGraph.Grains;

/// <summary>Builds graphs, prepared analyses and results from their segments, once a silo.</summary>
internal sealed class GraphLoader(SiloCache cache, ComputePool pool)
{
    public Task<TemporalGraph> LoadGraph(TenantGrains grains, GraphManifest manifest) =>
        cache.GetOrLoad(GrainKey.Of(grains.Tenant, manifest.Name, Words.Exact(manifest.Batches.Length)), async () =>
        {
            var dataset = await LoadDataset(grains, manifest);
            return await pool.Run(grains.Tenant, stop => TemporalGraph.From(dataset, stop), default);
        });

    public Task<PreparedAnalysis> LoadAnalysis(TenantGrains grains, string job) =>
        cache.GetOrLoad(GrainKey.Of(grains.Tenant, job), async () =>
        {
            var (request, manifest) = await Retry.Call(grains.Job(job).GetDefinition, default);
            var kind = AnalysisCatalog.Find(request.Analysis);
            var options = kind.ParseOptions(request.Options);
            var dataset = await LoadDataset(grains, manifest);
            return await pool.Run(
                grains.Tenant,
                stop => kind.Prepare(dataset, options, new RunSettings { Threads = 1, Cancellation = stop }),
                default);
        });

    /// <summary>The findings of a job by their ids, best first. There are none until it has succeeded.</summary>
    public async Task<OrderedDictionary<string, Finding>> LoadFindings(TenantGrains grains, string job)
    {
        if (await grains.Job(job).Watch(TimeSpan.Zero) is not { State: JobState.Succeeded } status)
        {
            return [];
        }

        return await cache.GetOrLoad(GrainKey.Of(grains.Tenant, job), async () =>
        {
            var (request, _) = await Retry.Call(grains.Job(job).GetDefinition, default);
            using var json = await grains.GetAll(request.Graph, status.Result, default);
            var kind = AnalysisCatalog.Find(request.Analysis);
            var findings = (await pool.Run(grains.Tenant, _ => kind.ParseResult(json), default)).Findings;
            return new OrderedDictionary<string, Finding>(findings.Select(one => KeyValuePair.Create(one.Id, one)));
        });
    }

    private static async Task<Dataset> LoadDataset(TenantGrains grains, GraphManifest manifest)
    {
        var segments = new List<Segment>();
        foreach (var link in manifest.Batches.SelectMany(batch => batch.Segments))
        {
            segments.Add(new Segment(link.Part, await grains.Get(manifest.Name, link.Hash, default)));
        }

        var reports = Array.ConvertAll(manifest.Batches, batch => batch.Report);
        var report = new ReadReport(reports.Sum(one => one.Rows), reports.Sum(one => one.BadRows));
        return new Dataset(manifest.Options, report, segments);
    }
}
