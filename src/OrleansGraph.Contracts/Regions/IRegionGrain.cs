namespace OrleansGraph.Contracts;

/// <summary>One finding of a job, and what people have said about it.</summary>
[Alias("region")]
internal interface IRegionGrain : IGrainWithStringKey
{
    /// <summary>The finding, or null if the job has no such finding.</summary>
    [Alias("find")]
    Task<RegionView?> Find();

    [Alias("acknowledge")]
    Task Acknowledge();

    /// <summary>Adds a note, unless the region has that note already.</summary>
    [Alias("annotate")]
    Task Annotate(string note);
}

/// <summary>A finding as JSON, with its status.</summary>
[GenerateSerializer, Immutable, Alias("region-view")]
internal sealed record RegionView(
    [property: Id(0)] string Finding, [property: Id(1)] bool Acknowledged, [property: Id(2)] string[] Notes);
