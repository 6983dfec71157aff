using Microsoft.Extensions.DependencyInjection;

namespace OrleansGraph.Contracts;

/// <summary>Addresses the grains of one tenant, by its id.</summary>
internal sealed record TenantGrains(IGrainFactory Factory, string Id)
{
    public ITenantGrain Tenant => Factory.GetGrain<ITenantGrain>(GrainKey.Of(Id));

    public GraphGrains Graph(string graphId) => new(this, graphId);

    /// <summary>A job's id starts with its graph's.</summary>
    public ICoordinatorGrain Job(string job) =>
        job.Split('-') is [var graph, var own] && Ids.IsId(graph) && Ids.IsId(own)
            ? Graph(graph).Job(job)
            : throw ServiceException.NoSuch("job", job);
}

/// <summary>Addresses the grains of one graph, by its id. Only this type knows how their keys are made.</summary>
internal sealed record GraphGrains(TenantGrains Owner, string Id)
{
    public const string Jobs = "jobs";
    public const string Monitors = "monitors";
    public const string Regions = "regions";

    public IGraphGrain Graph => Get<IGraphGrain>();

    public IAlertLogGrain Alerts => Get<IAlertLogGrain>("alerts");

    /// <summary>The graph that a grain belongs to, and the names in its key that follow its kind.</summary>
    public static (GraphGrains Grains, string[] Names) Around(IGrainContext grain)
    {
        var parts = GrainKey.Split(grain.GrainId.Key.ToString());
        var factory = grain.ActivationServices.GetRequiredService<IGrainFactory>();
        return parts.Length > 1
            ? (new TenantGrains(factory, parts[0]).Graph(parts[1]), [.. parts.Skip(3)])
            : throw ServiceException.NoSuch("graph");
    }

    /// <summary>The id of a job, from a key by which a repeat of its submission is known.</summary>
    public string JobId(string key) => $"{Id}-{Ids.HashOf(key)[..Ids.Length]}";

    public ICoordinatorGrain Job(string job) => Get<ICoordinatorGrain>(Jobs, job);

    public IWindowGrain Window(string job, string unit, string stamp) => Get<IWindowGrain>(Jobs, job, unit, stamp);

    public IWorkerGrain Worker(string job, string unit, string stamp) => Get<IWorkerGrain>(Jobs, job, unit, stamp);

    public IMonitorGrain Monitor(string monitorId) => Get<IMonitorGrain>(Monitors, monitorId);

    public IWebhookGrain Webhook(string name) => Get<IWebhookGrain>("webhooks", name);

    public IRegionGrain Region(string finding) => Get<IRegionGrain>(Regions, finding);

    public IVertexGrain Vertex(string vertex) => Get<IVertexGrain>("vertices", vertex);

    private T Get<T>(params ReadOnlySpan<string> names)
        where T : IGrainWithStringKey =>
        Owner.Factory.GetGrain<T>(GrainKey.Of(Owner.Id, [Id, .. names]));
}
