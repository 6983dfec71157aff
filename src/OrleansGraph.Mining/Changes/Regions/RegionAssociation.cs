using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Section 3.6: the regions of a window join the chains whose tips they are linked to; see <see cref="RegionLinks"/>.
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
        WindowRegions regions,
        ChangesOptions options,
        CancellationToken cancellation)
    {
        var (open, longest) = (evolution.Open, LongestLifetime(options));
        evolution.Closed.AddRange(open.FindAll(chain => chain.Lifetime.Length >= longest));

        // The open chains come first in the numbering, then the new regions.
        var components = new DisjointSets(open.Count + regions.Count);
        var goesOn = new bool[open.Count];
        foreach (var (tip, region) in Links(evolution, window, regions, options, cancellation))
        {
            if (evolution.ChainOfTip[tip] is var chain && open[chain].Lifetime.Length < longest)
            {
                components.Union(chain, open.Count + region);
                goesOn[chain] = true;
            }
        }

        // A component is known by its least member, so that one has its place before the others ask for it.
        var (next, places) = (new List<RegionChain>(regions.Count), new int[open.Count + regions.Count]);
        for (var member = 0; member < places.Length; member++)
        {
            var (root, region) = (components.Find(member), member - open.Count);
            if (region < 0 && !goesOn[member])
            {
                if (open[member].Lifetime.Length < longest)
                {
                    evolution.Closed.Add(open[member]);
                }
            }
            else if (root == member)
            {
                places[member] = next.Count;
                next.Add(region < 0 ? open[member] : Begin(regions.EdgesOf(region), window));
            }
            else
            {
                var place = places[member] = places[root];
                next[place] = region < 0
                    ? Join(next[place], open[member])
                    : Continue(next[place], regions.EdgesOf(region), window);
            }
        }

        (evolution.Open, evolution.Tips, evolution.ChainOfTip) = (next, regions, places[open.Count..]);
        evolution.Windows++;
    }

    private static List<(int Tip, int Region)> Links(
        EvolutionGraph evolution,
        Window window,
        WindowRegions regions,
        ChangesOptions options,
        CancellationToken cancellation) => evolution.Open is [var any, ..]
            ? new RegionLinks(evolution.Tips, regions, any.Lifetime.Last - window.First + 1, options).Find(cancellation)
            : [];

    private static RegionChain Begin(ReadOnlySpan<int> edges, Window window) => new(window, edges[0], edges.ToArray());

    private static RegionChain Continue(RegionChain chain, ReadOnlySpan<int> edges, Window window) =>
        new(chain.Lifetime with { Last = window.Last }, chain.Origin, Union(chain.Edges, edges));

    /// <summary>
    /// The merged component keeps the name of its oldest part, so a region's id lasts while it grows.
    /// </summary>
    private static RegionChain Join(RegionChain one, RegionChain other)
    {
        var order = (one.Lifetime.First, one.Origin).CompareTo((other.Lifetime.First, other.Origin));
        return (order <= 0 ? one : other) with { Edges = Union(one.Edges, other.Edges) };
    }

    /// <summary>Most regions bring no new edge, and then the union is the left array itself.</summary>
    private static int[] Union(int[] left, ReadOnlySpan<int> right)
    {
        var (added, at) = (0, 0);
        foreach (var edge in right)
        {
            while (at < left.Length && left[at] < edge)
            {
                at++;
            }

            added += at < left.Length && left[at] == edge ? 0 : 1;
        }

        if (added == 0)
        {
            return left;
        }

        var union = new int[left.Length + added];
        for (var (i, j, count) = (0, 0, 0); count < union.Length; count++)
        {
            var order = i == left.Length ? 1 : j == right.Length ? -1 : left[i] - right[j];
            union[count] = order <= 0 ? left[i] : right[j];
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }

        return union;
    }
}
