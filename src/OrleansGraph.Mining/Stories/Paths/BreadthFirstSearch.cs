using System.Runtime.InteropServices;
using MemoryPack;

namespace OrleansGraph.Mining.Stories;

/// <summary>
/// Algorithm 2, which is also the online form. Each cluster keeps the best k paths of each length that end in it, as
/// references to the paths that they extend. Taking an interval reads only the last g + 1, and costs k·l a link.
/// </summary>
/// <param name="query">The paths that are wanted.</param>
/// <param name="gap">The most intervals that a link skips.</param>
/// <param name="horizon">
/// The last interval there will be. Paths that cannot grow long enough by then are dropped.
/// </param>
[MemoryPackable]
internal sealed partial class BreadthFirstSearch(PathQuery query, int gap, int horizon)
{
    private const int MaxSubpaths = 40_000_000;

    public PathQuery Query => query;

    public int Gap => gap;

    public int Horizon => horizon;

    [MemoryPackInclude]
    private List<Heaps> Recent { get; set; } = [];

    /// <summary>The subpaths of every interval. They are read again only to spell out the best paths.</summary>
    [MemoryPackInclude]
    private Archive Past { get; set; } = new();

    [MemoryPackInclude]
    private Leader[] Leaders { get; set; } = [];

    public static List<ClusterPath> Find(
        IReadOnlyList<ClusterLayer> layers, PathQuery query, long budget, CancellationToken cancellation)
    {
        var gap = layers.SelectMany(layer => layer.Links).Select(link => link.Length - 1).DefaultIfEmpty().Max();
        var search = new BreadthFirstSearch(query, gap, layers.Count == 0 ? 0 : layers[^1].Snapshot);
        foreach (var layer in layers)
        {
            search.Extend(layer, budget, cancellation);
        }

        return search.Paths();
    }

    public void Extend(ClusterLayer layer, long budget, CancellationToken cancellation)
    {
        Recent.RemoveAll(heaps => layer.Snapshot - heaps.Snapshot > gap + 1);
        var earlier = new Heaps[gap + 2];
        Recent.ForEach(heaps => earlier[layer.Snapshot - heaps.Snapshot] = heaps);
        var shortest = query.Shortest - (horizon - layer.Snapshot);
        var byLength = new List<Best<Subpath>?>();
        var (lengths, subpaths, starts) = (new List<int>(), new List<Subpath>(), new int[layer.Count + 1]);
        for (int index = 0, next = 0; index < layer.Count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var cluster = layer.First + index;
            for (; next < layer.Links.Length && layer.Links[next].Child == cluster; next++)
            {
                Append(layer.Links[next], earlier[layer.Links[next].Length], shortest, byLength, lengths);
            }

            if (shortest <= 0)
            {
                subpaths.Add(new Subpath(0, 0, cluster, -1, -1));
            }

            foreach (var length in lengths)
            {
                subpaths.AddRange(byLength[length]!.Items);
                byLength[length]!.Clear();
            }

            lengths.Clear();
            starts[index + 1] = subpaths.Count <= MaxSubpaths
                ? subpaths.Count
                : throw new InputException(
                    $"Over {Words.Number(MaxSubpaths)} paths end in one snapshot. Lower --top, or the length.");
        }

        var made = new Heaps(layer.Snapshot, Past.Count, layer.First, starts, [.. subpaths]);
        Rank(made);
        Recent.Add(made);
        Past.Add(made.Subpaths, budget);
    }

    /// <summary>The best paths so far. All are followed back together, so each page is read at most once.</summary>
    public List<ClusterPath> Paths()
    {
        var clusters = Array.ConvertAll(Leaders, _ => new Stack<int>());
        var places = Array.ConvertAll(Leaders, leader => (leader.Page, leader.Index));
        while (places.Select(place => place.Page).DefaultIfEmpty(-1).Max() is var page and >= 0)
        {
            var subpaths = Past.Read<Subpath[]>(page);
            for (var path = 0; path < places.Length; path++)
            {
                if (places[path].Page == page)
                {
                    var subpath = subpaths[places[path].Index];
                    clusters[path].Push(subpath.Cluster);
                    places[path] = (subpath.FromPage, subpath.FromIndex);
                }
            }
        }

        return [.. Leaders.Zip(clusters, (leader, path) => new ClusterPath([.. path], leader.Weight, leader.Length))];
    }

    /// <summary>Offers the parent's paths, with the link added, to the child's heaps.</summary>
    private void Append(ClusterLink link, Heaps from, int shortest, List<Best<Subpath>?> byLength, List<int> lengths)
    {
        var parent = link.Parent - from.First;
        for (int index = from.Starts[parent], end = from.Starts[parent + 1]; index < end; index++)
        {
            ref readonly var subpath = ref from.Subpaths[index];
            var length = subpath.Length + link.Length;
            if (length >= shortest && length <= query.Longest)
            {
                if (byLength.Count <= length)
                {
                    CollectionsMarshal.SetCount(byLength, length + 1);
                }

                var heap = byLength[length] ??= new Best<Subpath>(query.Count);
                if (heap.Items.IsEmpty)
                {
                    lengths.Add(length);
                }

                heap.Offer(new Subpath(subpath.Weight + link.Weight, length, link.Child, from.Page, index));
            }
        }
    }

    private void Rank(Heaps made)
    {
        var best = new Best<Leader>(query.Count);
        Array.ForEach(Leaders, leader => best.Offer(leader));
        for (var index = 0; index < made.Subpaths.Length; index++)
        {
            if (made.Subpaths[index] is var subpath && subpath.Length >= query.Shortest)
            {
                best.Offer(new Leader(subpath.Weight, subpath.Length, made.Page, index));
            }
        }

        Leaders = [.. best.Items];
    }
}
