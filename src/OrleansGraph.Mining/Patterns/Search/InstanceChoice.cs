using System.Runtime.CompilerServices;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Chooses the instances that count, among exact ones that may overlap. The largest disjoint set is NP-hard to find, so
/// this is a greedy choice and a local search. One thread at a time may use it.
/// </summary>
internal sealed class InstanceChoice(HostGraph host, int seed)
{
    private const int Nobody = 0;

    /// <summary>The vertices that one local search may look at, beyond its first pass.</summary>
    private const int SearchWork = 1 << 21;

    /// <summary>
    /// For each vertex, a count or the number from 1 of the instance that holds it. All 0 between calls.
    /// </summary>
    private readonly int[] marks = new int[host.Labels.Length];

    /// <summary>
    /// A maximal set of instances that share no vertex, and no smaller than taking them in their order gives.
    /// </summary>
    /// <param name="all">The instances.</param>
    /// <param name="patience">The passes of local search without a gain after which it ends.</param>
    public List<int> Disjoint(Instances all, int patience)
    {
        var inOrder = Greedy(all, null);
        if (inOrder.Count == all.Count)
        {
            return inOrder;
        }

        var loneFirst = Greedy(all, ByConflicts(all));
        var chosen = loneFirst.Count > inOrder.Count ? loneFirst : inOrder;
        return patience == 0 ? chosen : Improve(all, chosen, patience);
    }

    /// <summary>
    /// All instances, up to where their overlaps would add about <paramref name="budget"/> edges to the compressed
    /// graph. At a hub, those edges grow with the square of the instances.
    /// </summary>
    public List<int> Overlapping(Instances all, long budget)
    {
        var chosen = new List<int>();
        for (var instance = 0; instance < all.Count; instance++)
        {
            var added = 0L;
            foreach (var vertex in all.Vertices(instance))
            {
                added += marks[vertex] == 0 ? 0 : marks[vertex] + host.Degree(vertex);
            }

            if (added <= budget)
            {
                budget -= added;
                chosen.Add(instance);
                Count(all.Vertices(instance));
            }
        }

        Clear(all, chosen);
        return chosen;
    }

    /// <summary>The instances in order of how many others they meet, fewest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long[] ByConflicts(Instances all)
    {
        for (var instance = 0; instance < all.Count; instance++)
        {
            Count(all.Vertices(instance));
        }

        var order = new long[all.Count];
        for (var instance = 0; instance < all.Count; instance++)
        {
            var conflicts = 0L;
            foreach (var vertex in all.Vertices(instance))
            {
                conflicts += marks[vertex];
            }

            order[instance] = (conflicts << 32) | (uint)instance;
        }

        for (var instance = 0; instance < all.Count; instance++)
        {
            Mark(all.Vertices(instance), Nobody);
        }

        Array.Sort(order);
        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> Greedy(Instances all, long[]? order)
    {
        var chosen = new List<int>();
        for (var index = 0; index < all.Count; index++)
        {
            var instance = order is null ? index : (int)order[index];
            if (SoleRival(all.Vertices(instance)) == Nobody)
            {
                Mark(all.Vertices(instance), instance + 1);
                chosen.Add(instance);
            }
        }

        Clear(all, chosen);
        return chosen;
    }

    /// <summary>
    /// An instance that meets only one chosen one may take its place. That loses nothing, and can make room for
    /// another.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> Improve(Instances all, List<int> chosen, int patience)
    {
        var random = new SeededRandom(seed);
        chosen.ForEach(instance => Mark(all.Vertices(instance), instance + 1));
        var passes = 1 + (SearchWork / ((long)all.Count * all.Pattern.Labels.Length));
        for (var idle = 0; idle < patience && passes > 0; idle++, passes--)
        {
            for (var instance = 0; instance < all.Count; instance++)
            {
                var rival = SoleRival(all.Vertices(instance));
                if (rival == Nobody)
                {
                    Mark(all.Vertices(instance), instance + 1);
                    idle = -1;
                }
                else if (rival > 0 && random.Next(3) == 0)
                {
                    Mark(all.Vertices(rival - 1), Nobody);
                    Mark(all.Vertices(instance), instance + 1);
                }
            }
        }

        chosen.Clear();
        for (var instance = 0; instance < all.Count; instance++)
        {
            if (SoleRival(all.Vertices(instance)) is var rival && (rival == Nobody || rival == instance + 1))
            {
                Mark(all.Vertices(instance), instance + 1);
                chosen.Add(instance);
            }
        }

        Clear(all, chosen);
        return chosen;
    }

    /// <summary>The one instance that holds any of the vertices, or <see cref="Nobody"/>, or -1 for several.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SoleRival(ReadOnlySpan<int> vertices)
    {
        var rival = Nobody;
        foreach (var vertex in vertices)
        {
            if (marks[vertex] is var holder and not Nobody && holder != rival)
            {
                if (rival != Nobody)
                {
                    return -1;
                }

                rival = holder;
            }
        }

        return rival;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(ReadOnlySpan<int> vertices)
    {
        foreach (var vertex in vertices)
        {
            marks[vertex]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(ReadOnlySpan<int> vertices, int mark)
    {
        foreach (var vertex in vertices)
        {
            marks[vertex] = mark;
        }
    }

    private void Clear(Instances all, List<int> chosen) =>
        chosen.ForEach(instance => Mark(all.Vertices(instance), Nobody));
}
