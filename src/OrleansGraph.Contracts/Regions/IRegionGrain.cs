namespace OrleansGraph.Contracts;

/// <summary>One finding in a graph, of a monitor or a job, and what people have said about it.</summary>
[Alias("region")]
internal interface IRegionGrain : IGrainWithStringKey
{
    [OpenTo(KeyScope.Read), Alias("describe")]
    Task<RegionInfo> Describe();

    [OpenTo(KeyScope.Write), Alias("acknowledge")]
    Task<RegionInfo> Acknowledge(bool acknowledged);

    /// <summary>Adds a note, unless the region has that note already.</summary>
    [OpenTo(KeyScope.Write), Alias("annotate")]
    Task<RegionInfo> Annotate(string note);
}

/// <summary>Which findings to give. Withdrawn ones are given only when asked for by id.</summary>
[GenerateSerializer, Immutable, Alias("region-query")]
internal sealed record RegionQuery([property: Id(0)] int Limit)
{
    public const int MostRegions = 10_000;

    [Id(1)]
    public string? Id { get; init; }

    /// <summary>Only those of the monitor with this name.</summary>
    [Id(2)]
    public string? Monitor { get; init; }

    /// <summary>Only those that this vertex takes part in.</summary>
    [Id(3)]
    public string? Vertex { get; init; }
}
