using Orleans.Concurrency;

namespace OrleansGraph.Contracts;

/// <summary>
/// One job: it plans an analysis's units, folds their outputs, checkpoints, and resumes after a crash.
/// </summary>
[Alias("coordinator")]
internal interface ICoordinatorGrain : IGrainWithStringKey
{
    /// <summary>
    /// Starts the job on the graph as it is now. The same request again goes on from the last checkpoint, also after a
    /// failure or a cancellation; another request is refused.
    /// </summary>
    [Alias("submit")]
    Task<JobStatus> Submit(JobRequest request);

    /// <summary>The status, once the job ends or the given time has passed. Null if there is no such job.</summary>
    [AlwaysInterleave, Alias("watch")]
    Task<JobStatus?> Watch(TimeSpan wait);

    [Alias("cancel")]
    Task Cancel();

    /// <summary>What a silo needs in order to run this job's units.</summary>
    [AlwaysInterleave, Alias("definition")]
    Task<JobDefinition> GetDefinition();
}

/// <summary>An analysis to run.</summary>
/// <param name="Graph">The name of the graph.</param>
/// <param name="Analysis">The name of the analysis.</param>
/// <param name="Options">Its options record as JSON.</param>
[GenerateSerializer, Immutable, Alias("job-request")]
internal sealed record JobRequest(
    [property: Id(0)] string Graph, [property: Id(1)] string Analysis, [property: Id(2)] string Options);

/// <summary>A request, and the graph as it was when that was submitted.</summary>
[GenerateSerializer, Immutable, Alias("job-definition")]
internal sealed record JobDefinition([property: Id(0)] JobRequest Request, [property: Id(1)] GraphManifest Graph);

/// <summary>Where a job stands.</summary>
[GenerateSerializer, Immutable, Alias("job-status")]
internal sealed record JobStatus([property: Id(0)] JobState State)
{
    [Id(1)]
    public WorkProgress? Progress { get; init; }

    /// <summary>Why it failed.</summary>
    [Id(2)]
    public JobFailure? Failure { get; init; }

    /// <summary>Once it has succeeded, the graph's segments that hold the result as JSON.</summary>
    [Id(3)]
    public string[] Result { get; init; } = [];
}

/// <summary>The cause of a failure, and whether the user's input or options are at fault.</summary>
[GenerateSerializer, Immutable, Alias("job-failure")]
internal sealed record JobFailure([property: Id(0)] string Message, [property: Id(1)] bool IsInput)
{
    public static JobFailure Of(Exception failure) => new(failure.Message, failure is InputException);

    public Exception ToException() => IsInput ? new InputException(Message) : new InvalidOperationException(Message);
}

[GenerateSerializer, Alias("job-state")]
internal enum JobState
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}
