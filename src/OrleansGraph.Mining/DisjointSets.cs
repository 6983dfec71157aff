namespace OrleansGraph.Mining;

/// <summary>
/// Union-find over the numbers from 0. A set is known by its least member, whatever the order of unions.
/// </summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public int Find(int item)
    {
        while (parents[item] != item)
        {
            item = parents[item] = parents[parents[item]];
        }

        return item;
    }

    /// <summary>Joins two items' sets. Returns false if they were one already.</summary>
    public bool Union(int a, int b)
    {
        (a, b) = (Find(a), Find(b));
        parents[Math.Max(a, b)] = Math.Min(a, b);
        return a != b;
    }

    /// <summary>The sets of at least the given size, each ascending, in order of their least members.</summary>
    public List<int[]> ToSets(int minSize = 1)
    {
        var sizes = new int[count];
        for (var item = 0; item < count; item++)
        {
            sizes[parents[item] = Find(item)]++;
        }

        // From a set's least member on, its entry in `sizes` counts the members still to be placed.
        var sets = new List<int[]>();
        var setOf = new int[count];
        for (var item = 0; item < count; item++)
        {
            var root = parents[item];
            if (root == item && sizes[root] >= minSize)
            {
                sets.Add(new int[sizes[root]]);
                setOf[root] = sets.Count;
            }

            if (setOf[root] > 0)
            {
                sets[setOf[root] - 1][^sizes[root]] = item;
                sizes[root]--;
            }
        }

        return sets;
    }
}
