using Orleans.Concurrency;

namespace OrleansGraph.Contracts;

/// <summary>
/// One job: it plans an analysis's units, folds their outputs, checkpoints, and resumes after a crash.
/// </summary>
[Alias("coordinator")]
internal interface ICoordinatorGrain : IGrainWithStringKey
{
    /// <summary>Queues the job on the graph as it is now. The same request again changes nothing.</summary>
    /// <param name="request">What to run.</param>
    /// <param name="revive">Whether a job that failed or was cancelled goes on from its last checkpoint.</param>
    [OpenTo(KeyScope.Write), Alias("submit")]
    Task<JobInfo> Submit(JobRequest request, bool revive);

    /// <summary>Where it stands, once it ends or the given time has passed.</summary>
    [OpenTo(KeyScope.Read), Alias("watch")]
    Task<JobInfo> Watch(TimeSpan wait);

    /// <summary>A piece of its result's JSON, by number from 0. Past the last, it is empty.</summary>
    [OpenTo(KeyScope.Read), Alias("result")]
    Task<Immutable<byte[]>> GetResult(int piece);

    [OpenTo(KeyScope.Write), Alias("cancel")]
    Task<JobInfo> Cancel();

    /// <summary>Stops it if need be, and deletes it with its result.</summary>
    [OpenTo(KeyScope.Write), Alias("delete")]
    Task Delete();

    /// <summary>What a silo needs in order to run this job's units.</summary>
    [Alias("definition")]
    Task<JobDefinition> GetDefinition();

    /// <summary>Has it go on, if it has anything left to do.</summary>
    [Alias("wake")]
    Task Wake();
}

/// <summary>An analysis to run.</summary>
/// <param name="Analysis">The name of the analysis.</param>
/// <param name="Options">Its options record as JSON.</param>
[GenerateSerializer, Immutable, Alias("job-request")]
internal sealed record JobRequest([property: Id(0)] string Analysis, [property: Id(1)] string Options);

/// <summary>A job as it was submitted.</summary>
/// <param name="Request">What to run.</param>
/// <param name="Graph">The graph as it was then.</param>
/// <param name="IsStreamed">Whether the graph is too large to load, and is analysed span by span.</param>
[GenerateSerializer, Immutable, Alias("job-definition")]
internal sealed record JobDefinition(
    [property: Id(0)] JobRequest Request, [property: Id(1)] GraphManifest Graph, [property: Id(2)] bool IsStreamed)
{
    /// <summary>Names what it computes. Its id cannot, since a key may be used again once its job is deleted.</summary>
    public string Stamp() => Ids.HashOf($"{Words.Exact(Graph.Version)} {Request.Analysis} {Request.Options}");
}
