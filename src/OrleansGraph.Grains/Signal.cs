namespace OrleansGraph.Grains;

/// <summary>Lets calls to a grain wait for its next news.</summary>
internal sealed class Signal
{
    /// <summary>Well within the deadline of a call.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(5);

    private TaskCompletionSource next = new();

    public void Raise()
    {
        var raised = next;
        next = new TaskCompletionSource();
        raised.SetResult();
    }

    /// <summary>Returns at the next signal, or when the time is up.</summary>
    public async Task Wait(TimeSpan time)
    {
        if (time > TimeSpan.Zero)
        {
            await next.Task.WaitAsync(time < LongestWait ? time : LongestWait)
                .ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        }
    }
}
