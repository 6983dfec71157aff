namespace OrleansGraph.Contracts;

/// <summary>The single writer of one graph: it keeps the list of the segments that hold its rows.</summary>
[Alias("graph")]
internal interface IGraphGrain : IGrainWithStringKey
{
    /// <summary>Creates the graph. Doing so again changes nothing, but other options are refused.</summary>
    [Alias("create")]
    Task<GraphManifest> Create(InputOptions options);

    /// <summary>
    /// Adds a batch whose segments are already stored. A batch counts once, however often it is sent.
    /// </summary>
    [Alias("commit")]
    Task<GraphManifest> Commit(Batch batch);

    /// <summary>The graph as it is now, or null if there is no such graph.</summary>
    [Alias("find")]
    Task<GraphManifest?> Find();

    /// <summary>Records that a job has findings about this graph.</summary>
    [Alias("publish")]
    Task Publish(string job);

    /// <summary>The jobs that have published findings, oldest first.</summary>
    [Alias("jobs")]
    Task<string[]> GetJobs();
}

/// <summary>
/// A graph at one moment. Its segments never change, so a manifest can be analysed at any later time.
/// </summary>
[GenerateSerializer, Immutable, Alias("graph-manifest")]
internal sealed record GraphManifest(
    [property: Id(0)] string Name, [property: Id(1)] InputOptions Options, [property: Id(2)] Batch[] Batches);

/// <summary>Rows that were committed together.</summary>
/// <param name="Key">The sender's name for the batch, by which a repeat is known.</param>
/// <param name="Report">What its reader counted.</param>
/// <param name="Segments">Where its rows are.</param>
[GenerateSerializer, Immutable, Alias("batch")]
internal sealed record Batch(
    [property: Id(0)] string Key, [property: Id(1)] ReadReport Report, [property: Id(2)] SegmentLink[] Segments);

/// <summary>A stored segment: the part of the dataset that it belongs to, and the SHA-256 of its bytes.</summary>
[GenerateSerializer, Immutable, Alias("segment-link")]
internal sealed record SegmentLink([property: Id(0)] string Part, [property: Id(1)] string Hash);
