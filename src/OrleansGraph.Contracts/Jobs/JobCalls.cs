namespace OrleansGraph.Contracts;

/// <summary>What takes several calls to a coordinator.</summary>
internal static class JobCalls
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(250);

    /// <summary>Waits for a job to succeed. If the caller gives up, the job is not cancelled.</summary>
    public static async Task AwaitSuccess(
        this ICoordinatorGrain job, Retry retry, IProgress<WorkProgress>? progress, CancellationToken cancellation)
    {
        while (!HasSucceeded(await retry.Call(() => job.Watch(ProgressInterval), cancellation), progress))
        {
            // Each call waits.
        }
    }

    /// <summary>Reports the progress of a job that has not ended, and throws if it ended without a result.</summary>
    public static bool HasSucceeded(JobInfo job, IProgress<WorkProgress>? progress)
    {
        if (job.HasEnded && job.State != JobState.Succeeded)
        {
            throw job.Failure?.ToException() ?? new InvalidOperationException($"The job {job.Id} was cancelled.");
        }

        progress?.Report(job.Progress);
        return job.HasEnded;
    }

    /// <summary>The JSON of a job that has succeeded.</summary>
    public static async Task<MemoryStream> ReadResult(
        this ICoordinatorGrain job, Retry retry, CancellationToken cancellation)
    {
        var whole = new MemoryStream();
        for (var number = 0; ; number++)
        {
            var piece = (await retry.Call(() => job.GetResult(number), cancellation)).Value;
            whole.Write(piece);
            if (piece.Length < Segment.TargetBytes)
            {
                whole.Position = 0;
                return whole;
            }
        }
    }
}
