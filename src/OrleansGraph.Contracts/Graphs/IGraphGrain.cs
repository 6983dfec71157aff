namespace OrleansGraph.Contracts;

/// <summary>
/// The single writer of one graph. It commits batches, closes snapshots, and lists the graph's monitors and jobs.
/// </summary>
[Alias("graph")]
internal interface IGraphGrain : IGrainWithStringKey
{
    [OpenTo(KeyScope.Read), Alias("describe")]
    Task<GraphInfo> Describe();

    /// <summary>The description, with the counts of vertices and edges.</summary>
    [OpenTo(KeyScope.Read), Alias("count"), ResponseTimeout(Retry.ReadingAll)]
    Task<GraphInfo> Count();

    /// <summary>Checks and commits a batch that a client encoded. It counts once, however often it is sent.</summary>
    [OpenTo(KeyScope.Write), Alias("append")]
    Task<Receipt> Append(Delivery delivery);

    /// <summary>Closes the snapshots that end by the given time. The watermark never goes back.</summary>
    [OpenTo(KeyScope.Write), Alias("close")]
    Task<GraphInfo> Close(string time);

    /// <summary>Starts a monitor. One of that name with other options, or that has failed, is replaced.</summary>
    [OpenTo(KeyScope.Write), Alias("set-monitor")]
    Task<MonitorInfo> SetMonitor(MonitorRequest request);

    [OpenTo(KeyScope.Read), Alias("monitors")]
    Task<MonitorInfo[]> ListMonitors();

    /// <summary>Stops a monitor, if there is one of that name. Its alerts stay in the log.</summary>
    [OpenTo(KeyScope.Write), Alias("delete-monitor")]
    Task DeleteMonitor(string name);

    /// <summary>Its jobs, newest first.</summary>
    [OpenTo(KeyScope.Read), Alias("jobs")]
    Task<JobLink[]> ListJobs();

    /// <summary>The findings of its monitors, by their latest alert, and then those of its jobs.</summary>
    [OpenTo(KeyScope.Read), Alias("regions"), ResponseTimeout(Retry.ReadingAll)]
    Task<RegionInfo[]> FindRegions(RegionQuery query);

    /// <summary>Creates the graph, or changes what can be changed of its settings.</summary>
    [Alias("configure")]
    Task Configure(string name, GraphSettings settings);

    /// <summary>As <see cref="Append"/>, for a batch that a silo has read and profiled.</summary>
    [Alias("commit")]
    Task<Receipt> Commit(Delivery delivery, BatchProfile? profile);

    /// <summary>What is needed to read a batch. It lists no batches.</summary>
    [Alias("outline")]
    Task<GraphManifest> GetOutline();

    /// <summary>The graph now. Retention leaves the segments that it names for the given time.</summary>
    [Alias("manifest")]
    Task<GraphManifest> GetManifest(TimeSpan lease);

    [Alias("bytes")]
    Task<long> GetBytes();

    /// <summary>Notes that a monitor has logged all before a snapshot, and gives it what follows.</summary>
    /// <returns>Null if the graph has no such monitor.</returns>
    [Alias("feed")]
    Task<MonitorFeed?> Feed(string monitorId, int? next, string? error, int mostSnapshots);

    /// <summary>Lists a job as active, and gives the graph now, which retention leaves until the job settles.</summary>
    [Alias("pin")]
    Task<GraphManifest> Pin(string job);

    /// <summary>Lists a job as ended with a result of some size, or takes it off the list if that is null.</summary>
    [Alias("settle")]
    Task Settle(string job, long? resultBytes);

    /// <summary>Wakes whichever of its jobs, monitors and webhooks have unfinished work.</summary>
    [Alias("resume")]
    Task Resume();

    /// <summary>Stops all its work and deletes all its records.</summary>
    [Alias("destroy")]
    Task Destroy();
}

/// <summary>A job of a graph.</summary>
/// <param name="Id">The job's id.</param>
/// <param name="Submitted">When it was submitted.</param>
/// <param name="Pinned">While it is active, the version of the graph that it reads.</param>
/// <param name="ResultBytes">The size of its result, or 0 if it has none.</param>
[GenerateSerializer, Immutable, Alias("job-link")]
internal sealed record JobLink(
    [property: Id(0)] string Id,
    [property: Id(1)] DateTimeOffset Submitted,
    [property: Id(2)] long? Pinned,
    [property: Id(3)] long ResultBytes);
