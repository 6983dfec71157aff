namespace OrleansGraph.Contracts;

/// <summary>Feeds a graph's closed snapshots to an analysis, and passes what it finds to the alert log.</summary>
[Alias("monitor")]
internal interface IMonitorGrain : IGrainWithStringKey
{
    /// <summary>Has it work until no closed snapshot is left.</summary>
    [Alias("wake")]
    Task Wake();

    /// <summary>The first snapshot that it has not logged, if it has started, and why it stopped, if it has.</summary>
    [Alias("cursor")]
    Task<MonitorCursor> GetCursor();

    /// <summary>The open findings that have changed since their last alerts, by too little for another.</summary>
    [Alias("revisions")]
    Task<Alert[]> GetRevisions();

    /// <summary>Stops it and deletes its state.</summary>
    [Alias("destroy")]
    Task Destroy();
}

/// <summary>A monitor to start.</summary>
/// <param name="Name">Its name within the graph.</param>
/// <param name="Analysis">The name of the analysis.</param>
/// <param name="Options">Its options as JSON.</param>
/// <param name="FromNow">Whether it skips the snapshots that are closed already, all but the last.</param>
[GenerateSerializer, Immutable, Alias("monitor-request")]
internal sealed record MonitorRequest(
    [property: Id(0)] string Name,
    [property: Id(1)] string Analysis,
    [property: Id(2)] string Options,
    [property: Id(3)] bool FromNow = false);

/// <summary>A monitor of a graph.</summary>
/// <param name="Id">The id in its grain's key.</param>
/// <param name="Request">What it runs, with every default filled in.</param>
/// <param name="Start">Its first snapshot.</param>
/// <param name="Version">The graph's version when it was set. It ignores the late rows of later batches.</param>
[GenerateSerializer, Immutable, Alias("monitor-link")]
internal sealed record MonitorLink(
    [property: Id(0)] string Id,
    [property: Id(1)] MonitorRequest Request,
    [property: Id(2)] int Start,
    [property: Id(3)] long Version);

/// <summary>Where a monitor stands.</summary>
[GenerateSerializer, Immutable, Alias("monitor-cursor")]
internal sealed record MonitorCursor([property: Id(0)] int? Next, [property: Id(1)] string? Error);

/// <summary>The next closed snapshots for a monitor. There are none if the last is before the first.</summary>
/// <param name="Monitor">The monitor.</param>
/// <param name="Graph">The graph, with only the batches that have rows in those snapshots.</param>
/// <param name="First">The first of them.</param>
/// <param name="Last">The last of them.</param>
[GenerateSerializer, Immutable, Alias("monitor-feed")]
internal sealed record MonitorFeed(
    [property: Id(0)] MonitorLink Monitor,
    [property: Id(1)] GraphManifest Graph,
    [property: Id(2)] int First,
    [property: Id(3)] int Last);
