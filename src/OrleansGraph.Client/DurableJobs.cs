using System.Reflection;
using OrleansGraph.Contracts;

namespace OrleansGraph.Client;

/// <summary>
/// Runs an analysis of a dataset on grains. The graph and the job are named after their content, so asking again, after
/// any interruption, finds the same job and goes on with it.
/// </summary>
internal sealed class DurableJobs(TenantGrains grains, IProgress<WorkProgress>? progress = null)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(250);

    /// <summary>Stores the dataset as a graph, unless it is there already, and returns the graph's name.</summary>
    public async Task<string> Upload(Dataset dataset, CancellationToken cancellation)
    {
        // Encoding twice is cheaper than holding a second copy of the rows.
        var links = dataset.Encode()
            .Select(segment => new SegmentLink(segment.Part, SegmentTransfer.HashOf(segment.Bytes)))
            .ToArray();
        var name = NameOf("input", dataset.Options, dataset.Report, links);
        var graph = grains.Graph(name);
        if ((await Retry.Call(() => graph.Create(dataset.Options), cancellation)).Batches.Length == 0)
        {
            foreach (var (index, segment) in dataset.Encode().Index())
            {
                await grains.Put(name, segment.Bytes, cancellation);
                progress?.Report(new WorkProgress("segments stored", index + 1, links.Length));
            }

            await Retry.Call(() => graph.Commit(new Batch(name, dataset.Report, links)), cancellation);
        }

        return name;
    }

    /// <summary>Starts or resumes a job, and returns its id.</summary>
    public async Task<string> Submit(JobRequest request, CancellationToken cancellation)
    {
        // Another version may correct a result, so it does not answer with an earlier one's.
        var version = typeof(DurableJobs).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();
        var job = NameOf("job", request, version?.InformationalVersion ?? "");
        await Retry.Call(() => grains.Job(job).Submit(request), cancellation);
        return job;
    }

    /// <summary>
    /// Waits for a job and returns its result as JSON. If the caller gives up, the job is not cancelled.
    /// </summary>
    public async Task<Stream> AwaitResult(string graph, string job, CancellationToken cancellation)
    {
        while (true)
        {
            switch (await Retry.Call(() => grains.Job(job).Watch(ProgressInterval), cancellation))
            {
                case { State: JobState.Succeeded } status:
                    return await grains.GetAll(graph, status.Result, cancellation);
                case { Failure: { } failure }:
                    throw failure.ToException();
                case null or { State: JobState.Cancelled }:
                    throw new InvalidOperationException($"The job {job} was cancelled.");
                case { Progress: { } reached }:
                    progress?.Report(reached);
                    break;
            }
        }
    }

    /// <summary>Uploads, submits and waits.</summary>
    public async Task<Stream> Run(Dataset dataset, string analysis, object options, CancellationToken cancellation)
    {
        var graph = await Upload(dataset, cancellation);
        var job = await Submit(new JobRequest(graph, analysis, ModelJson.ToText(options)), cancellation);
        return await AwaitResult(graph, job, cancellation);
    }

    private static string NameOf(string prefix, params object[] content) =>
        $"{prefix}-{SegmentTransfer.HashOf(ModelJson.ToBytes(content))[..24]}";
}
