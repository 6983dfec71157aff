using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="IVertexGrain"/>
[GrainType("vertex")]
internal sealed class VertexGrain(GraphLoader loader, ComputePool pool) : Grain, IVertexGrain
{
    public Task<LinkSpan[]> GetHistory() =>
        Ask(vertex => vertex.History().Select(span => new LinkSpan(span.Neighbour, span.First, span.Last)).ToArray());

    public Task<string[]> GetNeighbours(int snapshot) => Ask(vertex => vertex.NeighboursAt(snapshot));

    public Task<int?> GetDistance(string other, int snapshot) => Ask(vertex => vertex.DistanceTo(other, snapshot));

    public async Task<RegionLink[]> GetRegions()
    {
        var (grains, names) = TenantGrains.Around(this, GrainFactory);
        var links = new List<RegionLink>();
        foreach (var job in await grains.Graph(names[0]).GetJobs())
        {
            var findings = (await loader.LoadFindings(grains, job)).Values;
            var own =
                await pool.Run(grains.Tenant, _ => findings.Where(one => one.Involves(names[1])).ToList(), default);
            links.AddRange(own.Select(finding => new RegionLink(job, finding.Id, finding.Summary)));
        }

        return [.. links];
    }

    private async Task<T> Ask<T>(Func<VertexView, T> question)
    {
        var (grains, names) = TenantGrains.Around(this, GrainFactory);
        var manifest = await grains.Graph(names[0]).Find() ?? throw GraphGrain.Missing(names[0]);
        var graph = await loader.LoadGraph(grains, manifest);
        return await pool.Run(grains.Tenant, _ => question(new VertexView(graph, names[1])), default);
    }
}
