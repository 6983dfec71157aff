namespace OrleansGraph.Mining.Anomalies;

/// <summary>Finds one region at a time. What it finds depends on the network and the regions erased, alone.</summary>
internal interface IRegionSearch
{
    /// <summary>A region with a positive score, or null if no score is positive.</summary>
    Region? Find(CancellationToken cancellation);

    void Erase(Region region);
}
