namespace OrleansGraph.Grains;

/// <summary>A silo's threads for analyses. Jobs give way to monitors and requests, for which someone waits.</summary>
internal sealed class ComputePools(SiloSettings settings) : IDisposable
{
    public ComputePool Jobs { get; } = new(settings.Threads, niceness: 5);

    /// <summary>For monitors, for reading batches, and for answering questions about a graph.</summary>
    public ComputePool Prompt { get; } = new(settings.Threads, niceness: 0);

    public void Dispose()
    {
        Jobs.Dispose();
        Prompt.Dispose();
    }
}
