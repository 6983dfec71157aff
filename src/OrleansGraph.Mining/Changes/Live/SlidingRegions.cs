using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>Algorithm 1 a snapshot at a time, on the recent part of a graph. Snapshots count from its start.</summary>
internal sealed class SlidingRegions
{
    private readonly ChangesOptions options;
    private readonly RegionLedger ledger;
    private readonly RegionDiscovery discovery;
    private readonly RegionSettlement settlement;

    public SlidingRegions(TemporalGraph graph, ChangesOptions options, StoredLedger stored)
    {
        (Graph, Changes, this.options, ledger) = (graph, new ChangeIndex(graph), options, stored.For(graph));
        discovery = new RegionDiscovery(graph, Changes, options);
        settlement = new RegionSettlement(graph, Changes, options);
    }

    public TemporalGraph Graph { get; }

    public ChangeIndex Changes { get; }

    /// <summary>Every change up to this snapshot, by the numbers that findings use, is settled.</summary>
    public int Floor => ledger.Floor;

    /// <summary>Resolves options, and refuses those that need snapshots after the window.</summary>
    public static ChangesOptions Resolve(ChangesOptions options) => options.UnionWindow is null
        ? options.Resolve()
        : throw new InputException(
            "--union-window measures paths on snapshots that have not arrived, so it needs the whole graph. Drop it.");

    /// <summary>Takes in the next snapshot, and returns the regions that it settles.</summary>
    public List<KeyedRegion> Close(int snapshot, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return EndsWindow(snapshot) ? Add(ledger, snapshot, cancellation) : [];
    }

    /// <summary>The other regions, as they would be if the data ended with the snapshot that was closed last.</summary>
    public List<KeyedRegion> Unsettled(int snapshot, CancellationToken cancellation)
    {
        var ended = ledger;
        if (!EndsWindow(snapshot))
        {
            ended = ledger with { Evolution = ledger.Evolution.Copy() };
            Add(ended, snapshot, cancellation);
        }

        return settlement.Unsettled(ended, snapshot, cancellation);
    }

    /// <summary>What the next span of the graph continues from.</summary>
    public StoredLedger Store() => StoredLedger.Of(ledger, Graph);

    public ChangeRegion Describe(string id, Region region) => RegionDescription.Describe(id, region, Graph, Changes);

    private bool EndsWindow(int snapshot) =>
        Graph.Axis.Origin + snapshot - options.Window + 1 - ledger.Start is >= 0 and var moved
        && moved % options.Increment == 0;

    private List<KeyedRegion> Add(RegionLedger target, int last, CancellationToken cancellation)
    {
        var window = new Window(Math.Max(0, last - options.Window + 1), last);
        return settlement.Add(target, window, discovery.Discover(window, cancellation), cancellation);
    }
}
