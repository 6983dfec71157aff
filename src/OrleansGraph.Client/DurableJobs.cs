using System.Reflection;
using OrleansGraph.Contracts;

namespace OrleansGraph.Client;

/// <summary>
/// Runs an analysis of a dataset on grains. The graph and the job are named after their content, so asking again, after
/// any interruption, finds the same job and goes on with it.
/// </summary>
internal sealed class DurableJobs(TenantGrains grains, IProgress<WorkProgress>? progress = null)
{
    private static Retry Retry => Retry.Patiently;

    /// <summary>Stores the dataset as a static graph, unless it is there already.</summary>
    public async Task<GraphGrains> Upload(Dataset dataset, CancellationToken cancellation)
    {
        // Encoding twice is cheaper than holding a second copy of the rows.
        var hashes = dataset.Encode().Select(segment => Ids.HashOf(segment.Bytes)).ToArray();
        var name = "input-" + HashOf(dataset.Options, dataset.Report, hashes);
        var settings = new GraphSettings(dataset.Options) { Static = true };
        var graph = grains.Graph(await Retry.Call(() => grains.Tenant.SetGraph(name, settings), cancellation));

        // The rows are counted with the last delivery.
        if ((await Retry.Call(() => graph.Graph.Describe(), cancellation)).Rows == 0)
        {
            foreach (var (index, delivery) in Delivery.Split(name, dataset).Index())
            {
                await Retry.Call(() => graph.Graph.Append(delivery), cancellation);
                progress?.Report(new WorkProgress("segments stored", index + 1, hashes.Length));
            }
        }

        return graph;
    }

    /// <summary>Starts or resumes a job.</summary>
    public static async Task<ICoordinatorGrain> Submit(
        GraphGrains graph, JobRequest request, CancellationToken cancellation)
    {
        // Another version may correct a result, so it does not answer with an earlier one's.
        var version = typeof(DurableJobs).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();
        var job = graph.Job(graph.JobId(HashOf(request, version?.InformationalVersion ?? "")));
        await Retry.Call(() => job.Submit(request, revive: true), cancellation);
        return job;
    }

    /// <summary>Uploads, submits and waits, and returns the result as JSON.</summary>
    public async Task<Stream> Run(Dataset dataset, string analysis, object options, CancellationToken cancellation)
    {
        var graph = await Upload(dataset, cancellation);
        var job = await Submit(graph, new JobRequest(analysis, ModelJson.ToText(options)), cancellation);
        await job.AwaitSuccess(Retry, progress, cancellation);
        return await job.ReadResult(Retry, cancellation);
    }

    private static string HashOf(params object[] content) => Ids.HashOf(ModelJson.ToBytes(content))[..24];
}
