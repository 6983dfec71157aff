namespace OrleansGraph.Contracts;

/// <summary>Addresses the grains of one tenant. This is the one place that knows how their keys are made.</summary>
internal readonly struct TenantGrains(IGrainFactory grains, string tenant)
{
    public string Tenant => tenant;

    /// <summary>The grains of the tenant that owns the given one, and the names in that one's key.</summary>
    public static (TenantGrains Grains, string[] Names) Around(IAddressable grain, IGrainFactory grains)
    {
        var parts = GrainKey.Split(grain.GetPrimaryKeyString());
        return (new TenantGrains(grains, parts[0]), parts[1..]);
    }

    public IGraphGrain Graph(string graph) => Get<IGraphGrain>(graph);

    public ISegmentGrain Segment(string graph, string hash) => Get<ISegmentGrain>(graph, hash);

    public IVertexGrain Vertex(string graph, string vertex) => Get<IVertexGrain>(graph, vertex);

    public ICoordinatorGrain Job(string job) => Get<ICoordinatorGrain>(job);

    public IWindowGrain Window(string job, string unit) => Get<IWindowGrain>(job, unit);

    public IWorkerGrain Worker(string job, string unit) => Get<IWorkerGrain>(job, unit);

    public IRegionGrain Region(string job, string finding) => Get<IRegionGrain>(job, finding);

    private T Get<T>(params ReadOnlySpan<string> names)
        where T : IGrainWithStringKey =>
        grains.GetGrain<T>(GrainKey.Of(tenant, names));
}
