using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Section 3.6: regions of adjacent windows merge if they share most of their edges, and at least one, and their
/// waveforms agree over the snapshots that both windows hold. The cost is linear in the edges of the two windows.
/// </summary>
internal static class RegionAssociation
{
    /// <summary>The windows after which a region that goes on is ended, so that a monitor can forget it.</summary>
    private const int LongestLife = 25;

    /// <summary>The lifetime at which a region ends, and another takes over if its edges go on changing.</summary>
    public static int LongestLifetime(ChangesOptions options) => LongestLife * options.Window;

    public static void Extend(
        EvolutionGraph evolution,
        Window window,
        WindowRegion[] regions,
        ChangesOptions options,
        CancellationToken cancellation)
    {
        var open = evolution.Open.FindAll(chain => chain.Lifetime.Length < LongestLifetime(options));
        evolution.Closed.AddRange(evolution.Open
            .Where(chain => chain.Lifetime.Length >= LongestLifetime(options))
            .Select(chain => chain with { Tips = [] }));
        var tips = open.SelectMany((chain, index) => chain.Tips.Select(tip => (Chain: index, Region: tip))).ToList();
        var tipOf = new Dictionary<Edge, int>();
        for (var tip = 0; tip < tips.Count; tip++)
        {
            Array.ForEach(tips[tip].Region.Edges, edge => tipOf[edge] = tip);
        }

        // The open chains come first in the numbering, then the new regions.
        var components = new DisjointSets(open.Count + regions.Length);
        for (var index = 0; index < regions.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (tip, shared) in regions[index].Edges.CountBy(edge => tipOf.GetValueOrDefault(edge, -1)))
            {
                if (tip >= 0 && Merge(tips[tip].Region, regions[index], shared, Common(open[0], window), options))
                {
                    components.Union(tips[tip].Chain, open.Count + index);
                }
            }
        }

        evolution.Open = [];
        foreach (var component in components.ToSets())
        {
            var chains = component.Where(member => member < open.Count).Select(member => open[member]).ToList();
            var newTips = Array.ConvertAll(component[chains.Count..], member => regions[member - open.Count]);
            if (newTips.Length > 0)
            {
                evolution.Open.Add(Join(chains, newTips, window));
            }
            else
            {
                evolution.Closed.Add(chains[0] with { Tips = [] });
            }
        }

        evolution.Windows++;
    }

    private static int Common(RegionChain open, Window window) => open.Lifetime.Last - window.First + 1;

    /// <summary>Equations 4 and 5.</summary>
    private static bool Merge(WindowRegion before, WindowRegion after, int shared, int common, ChangesOptions options)
    {
        var larger = Math.Max(before.Edges.Length, after.Edges.Length);
        if (!new Width(options.MergeEdges, larger).Admits(larger - shared))
        {
            return false;
        }

        var heads =
            Array.ConvertAll(after.Waveforms, entry => (Waveform: entry.Waveform.Slice(0, common), entry.Edges));
        var sum = 0.0;
        foreach (var (waveform, edges) in before.Waveforms)
        {
            var tail = waveform.Slice(waveform.Length - common, common);
            sum += edges * heads.Sum(head => (double)head.Edges * tail.DistanceTo(head.Waveform, options.TimeDistance));
        }

        return new Width(options.MergeTime, common).Admits(sum, (double)before.Edges.Length * after.Edges.Length);
    }

    /// <summary>
    /// The merged component keeps the name of its oldest part, so a region's id lasts while it grows.
    /// </summary>
    private static RegionChain Join(List<RegionChain> chains, WindowRegion[] tips, Window window)
    {
        var oldest = chains
            .OrderBy(chain => chain.Lifetime.First)
            .ThenBy(chain => chain.Origin, Edge.Order)
            .FirstOrDefault();
        var parts = chains.Select(chain => chain.Edges).Concat(tips.Select(tip => tip.Edges));
        return new RegionChain(
            new Window(oldest?.Lifetime.First ?? window.First, window.Last),
            oldest?.Origin ?? tips[0].Edges[0],
            parts.Aggregate(Union),
            tips);
    }

    private static Edge[] Union(Edge[] left, Edge[] right)
    {
        var union = new List<Edge>(left.Length);
        var (i, j) = (0, 0);
        while (i < left.Length && j < right.Length)
        {
            var order = Edge.Order.Compare(left[i], right[j]);
            union.Add(order <= 0 ? left[i] : right[j]);
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }

        return [.. union, .. left.AsSpan(i), .. right.AsSpan(j)];
    }
}
