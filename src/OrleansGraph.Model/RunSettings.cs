namespace OrleansGraph;

/// <summary>How a reader or an analysis runs. Nothing here changes its result.</summary>
public sealed record RunSettings
{
    private const int MaxThreads = 1024;

    /// <summary>The most threads to use. By default, one for each processor.</summary>
    public int Threads
    {
        get;
        init
        {
            InputException.ThrowUnless(value is >= 1 and <= MaxThreads, "--threads", $"from 1 to {MaxThreads}", value);
            field = value;
        }
    } = Environment.ProcessorCount;

    /// <summary>Told how far the work has come.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
}
