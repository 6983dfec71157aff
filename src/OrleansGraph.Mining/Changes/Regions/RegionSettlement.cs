using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Makes refinement local in time. Each time the window has moved on by twice its length, all unsettled regions are
/// refined together, and those that ended at least a window ago are settled for good. Nothing looks past the latest
/// window, so a monitor and a run on the whole graph settle the same regions.
/// </summary>
/// <param name="graph">The graph, from <see cref="FirstNeeded"/> on at least. Arguments use its own numbers.</param>
/// <param name="changes">Its changes.</param>
/// <param name="options">Resolved options.</param>
internal sealed class RegionSettlement(TemporalGraph graph, ChangeIndex changes, ChangesOptions options)
{
    /// <summary>How far before a region's first window a straggler's waveform starts.</summary>
    private const int Lead = 2;

    private readonly int origin = graph.Axis.Origin;

    /// <summary>The earliest snapshot that refinement or description may still look at.</summary>
    public static int FirstNeeded(int floor, ChangesOptions options) => floor - Reach(options);

    /// <summary>Associates the regions of the next window, and returns those that are settled by it.</summary>
    public List<KeyedRegion> Add(
        RegionLedger ledger, Window window, WindowRegions regions, CancellationToken cancellation)
    {
        var isOnStride = window.Length == options.Window
            && origin + window.First == ledger.Start + (ledger.Evolution.Windows * options.Increment);
        RegionAssociation.Extend(ledger.Evolution, window.Shift(origin), regions, options, cancellation);
        return isOnStride && ledger.Evolution.Windows % (2 * options.Window / options.Increment) == 0
            ? Settle(ledger, window, cancellation)
            : [];
    }

    /// <summary>The regions that are not settled, as they would be if the data ended at a snapshot.</summary>
    public List<KeyedRegion> Unsettled(RegionLedger ledger, int last, CancellationToken cancellation)
    {
        using var refinement = RefinementUpTo(ledger, last);
        return WithKeys(ledger, Refine(ledger, refinement, cancellation));
    }

    /// <summary>How far from a change the snapshots lie that bear on it.</summary>
    private static int Reach(ChangesOptions options) => Math.Max(options.Window, ChangeClaims.Margin);

    private List<KeyedRegion> Settle(RegionLedger ledger, Window window, CancellationToken cancellation)
    {
        using var refinement = RefinementUpTo(ledger, window.Last);
        var events = Refine(ledger, refinement, cancellation);
        var ripe = window.Last - Reach(options);
        var settled = WithKeys(ledger, events).FindAll(one => one.Region.LastSeen <= ripe);
        ledger.Keys.AddRange(settled.Select(one => one.Key));
        ledger.Evolution.Closed.RemoveAll(chain => chain.Lifetime.Last - origin <= ripe);

        var earliest = ledger.Evolution.Closed.Concat(ledger.Evolution.Open)
            .Select(chain => chain.Lifetime.First - origin)
            .Concat(events.Where(region => region.LastSeen > ripe).Select(region => region.Origin.Snapshot))
            .Append(window.First)
            .Min();
        ledger.Floor = Math.Max(ledger.Floor, origin + earliest - Lead);
        ledger.Keys.RemoveAll(key => key.Snapshot < ledger.Floor);
        ledger.Claims.RemoveAll(claim => claim.Change.Snapshot < ledger.Floor);
        foreach (var (edge, change, region) in refinement.Claims)
        {
            if (origin + change.Snapshot >= ledger.Floor && refinement.EventOf(region).LastSeen <= ripe)
            {
                ledger.Claims.Add((edge, change.Shift(origin)));
            }
        }

        return settled;
    }

    private RegionRefinement RefinementUpTo(RegionLedger ledger, int last)
    {
        var needed = new Window(Math.Max(0, FirstNeeded(ledger.Floor, options) - origin), last);
        return new(graph, options.Raw ? changes : changes.Focus(needed), options, new(ledger.Floor - origin, last));
    }

    private List<Region> Refine(RegionLedger ledger, RegionRefinement refinement, CancellationToken cancellation)
    {
        var associated = ledger.Evolution.Closed.Concat(ledger.Evolution.Open)
            .Select(chain => Region.Of(chain, graph))
            .ToList();
        var settled = ledger.Claims.Select(claim => (claim.Edge, claim.Change.Shift(-origin)));
        return options.Raw ? associated : refinement.Refine(associated, settled, cancellation);
    }

    private List<KeyedRegion> WithKeys(RegionLedger ledger, List<Region> regions)
    {
        var (taken, keyed) = (ledger.Keys.ToHashSet(), new List<KeyedRegion>());
        foreach (var region in regions.Where(region => region.Edges.Count >= options.MinSize))
        {
            var key = RegionKey.Of(region, graph);
            while (!taken.Add(key))
            {
                key = key with { Ordinal = key.Ordinal + 1 };
            }

            keyed.Add(new(key, region));
        }

        return keyed;
    }
}
