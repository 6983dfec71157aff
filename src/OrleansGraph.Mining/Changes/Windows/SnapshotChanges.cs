using System.Numerics;

namespace OrleansGraph.Mining.Changes;

/// <summary>The changes of a graph by snapshot, and then by edge.</summary>
internal sealed class SnapshotChanges
{
    /// <summary>From one change for so many edges on, a pass over all edges costs little beside the changes.</summary>
    private const int DenseShare = 64;

    private readonly int edgeCount;
    private readonly int[] starts;
    private readonly Flip[] flips;

    /// <param name="changes">The changes by edge.</param>
    /// <param name="edgeStarts">Where each edge's changes start, and then where the last end.</param>
    /// <param name="snapshots">The number of snapshots.</param>
    public SnapshotChanges(Change[] changes, int[] edgeStarts, int snapshots)
    {
        (edgeCount, starts, flips) = (edgeStarts.Length - 1, new int[snapshots + 1], new Flip[changes.Length]);
        foreach (var change in changes)
        {
            starts[change.Snapshot + 1]++;
        }

        for (var snapshot = 0; snapshot < snapshots; snapshot++)
        {
            starts[snapshot + 1] += starts[snapshot];
        }

        var next = (int[])starts.Clone();
        for (var edge = 0; edge < edgeCount; edge++)
        {
            for (var number = edgeStarts[edge]; number < edgeStarts[edge + 1]; number++)
            {
                flips[next[changes[number].Snapshot]++] = new Flip(edge, changes[number].Rises);
            }
        }
    }

    public bool IsDense(int changes) => changes > edgeCount / DenseShare;

    public ReadOnlySpan<Flip> In(int snapshot) => flips.AsSpan(starts[snapshot]..starts[snapshot + 1]);

    /// <summary>The changes that a window sees.</summary>
    public ReadOnlySpan<Flip> In(Window window) => flips.AsSpan(starts[window.First + 1]..starts[window.Last + 1]);

    /// <summary>The edges that change within a window, ascending.</summary>
    public int[] EdgesIn(Window window) => IsDense(In(window).Length) ? ByMarks(In(window)) : BySorting(In(window));

    private static int[] BySorting(ReadOnlySpan<Flip> listed)
    {
        var edges = new List<int>(listed.Length);
        foreach (var flip in listed)
        {
            edges.Add(flip.Edge);
        }

        Ascending.SortDistinct(edges);
        return [.. edges];
    }

    private int[] ByMarks(ReadOnlySpan<Flip> listed)
    {
        var marks = new ulong[(edgeCount >> 6) + 1];
        foreach (var flip in listed)
        {
            marks[flip.Edge >> 6] |= 1UL << flip.Edge;
        }

        var (edges, count) = (new int[marks.Sum(BitOperations.PopCount)], 0);
        for (var word = 0; word < marks.Length; word++)
        {
            for (var bits = marks[word]; bits != 0; bits &= bits - 1)
            {
                edges[count++] = (word << 6) + BitOperations.TrailingZeroCount(bits);
            }
        }

        return edges;
    }
}

/// <summary>An edge and the direction in which it changes, packed.</summary>
internal readonly record struct Flip(uint Code)
{
    public Flip(int edge, bool rises)
        : this(((uint)edge << 1) | (rises ? 1U : 0))
    {
    }

    public int Edge => (int)(Code >> 1);

    public bool Rises => (Code & 1) == 1;
}
