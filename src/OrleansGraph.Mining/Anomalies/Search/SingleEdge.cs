namespace OrleansGraph.Mining.Anomalies;

/// <summary>The paper's baseline, Max-edge: each region is the one most unusual reading that is left.</summary>
internal sealed class SingleEdge(DynamicNetwork network, Seeds highest) : IRegionSearch
{
    public Region? Find(CancellationToken cancellation) =>
        highest.Best() is var (member, snapshot) ? network.RegionOf([member], snapshot, snapshot) : null;

    public void Erase(Region region)
    {
        network.Erase(region);
        highest.Update(region);
    }
}
