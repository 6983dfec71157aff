using System.Text.Json;

namespace OrleansGraph;

/// <summary>An analysis that was submitted, and where it stands.</summary>
public sealed record JobInfo
{
    /// <summary>Its id within its tenant.</summary>
    public required string Id { get; init; }

    /// <summary>The name of its graph.</summary>
    public required string Graph { get; init; }

    /// <summary>The name of the analysis.</summary>
    public required string Analysis { get; init; }

    /// <summary>The options as they were given.</summary>
    public required JsonElement Options { get; init; }

    /// <summary>When it was submitted. It sees the graph as it was then.</summary>
    public required DateTimeOffset Submitted { get; init; }

    /// <summary>Where it stands.</summary>
    public required JobState State { get; init; }

    /// <summary>How far it has come.</summary>
    public WorkProgress Progress { get; init; } = new("steps", 0, 0);

    /// <summary>Why it failed.</summary>
    public JobFailure? Failure { get; init; }

    internal bool HasEnded => State is not (JobState.Queued or JobState.Running);
}

/// <summary>The cause of a failure.</summary>
/// <param name="Message">What went wrong.</param>
/// <param name="IsInput">Whether the data or the options are at fault, so that trying again will not help.</param>
public sealed record JobFailure(string Message, bool IsInput)
{
    internal static JobFailure Of(Exception failure) => new(failure.Message, failure is InputException);

    internal Exception ToException() => IsInput ? new InputException(Message) : new InvalidOperationException(Message);
}

/// <summary>Where a job stands.</summary>
public enum JobState
{
    /// <summary>It waits for one of its tenant's other jobs to end.</summary>
    Queued,

    /// <summary>It is at work.</summary>
    Running,

    /// <summary>Its result is ready.</summary>
    Succeeded,

    /// <summary>It ended without a result.</summary>
    Failed,

    /// <summary>It was stopped.</summary>
    Cancelled,
}
