namespace OrleansGraph.Contracts;

/// <summary>
/// One vertex of a graph. It is active only when asked, and no bulk work goes through it. Direction is ignored, and a
/// time that is null stands for the last snapshot.
/// </summary>
[Alias("vertex")]
internal interface IVertexGrain : IGrainWithStringKey
{
    [OpenTo(KeyScope.Read), Alias("describe"), ResponseTimeout(Retry.ReadingAll)]
    Task<VertexInfo> Describe(string? time);

    /// <summary>The fewest links that lead to another vertex at a time, or null if none do.</summary>
    [OpenTo(KeyScope.Read), Alias("distance"), ResponseTimeout(Retry.ReadingAll)]
    Task<int?> GetDistance(string other, string? time);

    /// <summary>Starts or stops the alerts on changes of its neighbours. It need not have appeared yet.</summary>
    [OpenTo(KeyScope.Write), Alias("watch")]
    Task Watch(bool watched);
}
