namespace OrleansGraph.Contracts;

/// <summary>
/// One vertex of a graph. It is active only when asked, and no bulk work goes through it. Direction is ignored.
/// </summary>
[Alias("vertex")]
internal interface IVertexGrain : IGrainWithStringKey
{
    /// <summary>When each of its links was present, by neighbour and then by time.</summary>
    [Alias("history")]
    Task<LinkSpan[]> GetHistory();

    [Alias("neighbours")]
    Task<string[]> GetNeighbours(int snapshot);

    /// <summary>The fewest links that lead to another vertex in a snapshot, or null if none do.</summary>
    [Alias("distance")]
    Task<int?> GetDistance(string other, int snapshot);

    /// <summary>The findings that it takes part in, over all of the graph's jobs.</summary>
    [Alias("regions")]
    Task<RegionLink[]> GetRegions();
}

/// <summary>A link to a neighbour, from the first to the last snapshot of one unbroken span.</summary>
[GenerateSerializer, Immutable, Alias("link-span")]
internal sealed record LinkSpan(
    [property: Id(0)] string Neighbour, [property: Id(1)] int First, [property: Id(2)] int Last);

/// <summary>The address of a region grain, with the finding's sentence.</summary>
[GenerateSerializer, Immutable, Alias("region-link")]
internal sealed record RegionLink(
    [property: Id(0)] string Job, [property: Id(1)] string Id, [property: Id(2)] string Summary);
