using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Every change in a graph, by edge and by snapshot. With it, a window costs what changed in it, not the size of the
/// graph. Changes are numbered by edge and then by time.
/// </summary>
internal sealed class ChangeIndex
{
    /// <summary>From one change for so many edges on, marking edges is cheaper than sorting them.</summary>
    private const int DenseShare = 256;

    private readonly Change[] changes;
    private readonly int[] edgeStarts;
    private readonly int[] snapshotStarts;
    private readonly int[] edgesBySnapshot;
    private readonly VertexChanges byVertex;

    public ChangeIndex(TemporalGraph graph)
    {
        var all = new List<Change>();
        edgeStarts = new int[graph.EdgeCount + 1];
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            AddChanges(graph.SpellsOf(edge), graph.Axis.Count, all);
            edgeStarts[edge + 1] = all.Count;
        }

        changes = [.. all];
        snapshotStarts = new int[graph.Axis.Count + 1];
        foreach (var change in changes)
        {
            snapshotStarts[change.Snapshot + 1]++;
        }

        for (var snapshot = 0; snapshot < graph.Axis.Count; snapshot++)
        {
            snapshotStarts[snapshot + 1] += snapshotStarts[snapshot];
        }

        edgesBySnapshot = new int[changes.Length];
        byVertex = new VertexChanges(graph, this);
        var next = (int[])snapshotStarts.Clone();
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            for (var number = edgeStarts[edge]; number < edgeStarts[edge + 1]; number++)
            {
                edgesBySnapshot[next[changes[number].Snapshot]++] = edge;
            }
        }
    }

    public int Count => changes.Length;

    public Change this[int number] => changes[number];

    public int CountIn(int snapshot) => snapshotStarts[snapshot + 1] - snapshotStarts[snapshot];

    /// <summary>The edges that change in a snapshot, ascending.</summary>
    public ReadOnlySpan<int> EdgesIn(int snapshot) =>
        edgesBySnapshot.AsSpan(snapshotStarts[snapshot], CountIn(snapshot));

    /// <summary>The edges that change within a window, ascending.</summary>
    public int[] EdgesIn(Window window)
    {
        var listed = edgesBySnapshot.AsSpan(snapshotStarts[window.First + 1]..snapshotStarts[window.Last + 1]);
        return listed.Length > edgeStarts.Length / DenseShare ? DistinctByMarks(listed) : DistinctBySorting(listed);
    }

    /// <summary>The edges at a vertex that change in a snapshot. At a hub, they are few of its edges.</summary>
    public ReadOnlySpan<int> EdgesAt(int vertex, int snapshot) => byVertex.At(vertex, snapshot);

    /// <summary>The changes of an edge within a window, in order of time.</summary>
    public ReadOnlySpan<Change> Of(int edge, Window window)
    {
        var (start, end) = NumbersOf(edge, window);
        return changes.AsSpan(start, end - start);
    }

    /// <summary>The numbers of those changes, from the start up to but not including the end.</summary>
    public (int Start, int End) NumbersOf(int edge, Window window)
    {
        var (start, limit) = (FirstFrom(edge, window.First + 1), edgeStarts[edge + 1]);
        var end = start;
        while (end < limit && changes[end].Snapshot <= window.Last)
        {
            end++;
        }

        return (start, end);
    }

    /// <summary>The numbers of those of some changes, in order of time, that an edge makes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CommonChanges NumbersOf(int edge, ReadOnlySpan<Change> wanted)
    {
        var start = FirstFrom(edge, wanted.IsEmpty ? 0 : wanted[0].Snapshot);
        return new(changes.AsSpan(start, edgeStarts[edge + 1] - start), start, wanted);
    }

    private static int[] DistinctBySorting(ReadOnlySpan<int> listed)
    {
        var edges = listed.ToArray();
        Array.Sort(edges);
        var distinct = 0;
        foreach (var edge in edges)
        {
            if (distinct == 0 || edges[distinct - 1] != edge)
            {
                edges[distinct++] = edge;
            }
        }

        return edges[..distinct];
    }

    private static void AddChanges(SpellRange spells, int snapshots, List<Change> all)
    {
        for (var index = 0; index < spells.Count; index++)
        {
            var (first, last, _) = spells[index];
            if (first > 0 && (index == 0 || spells[index - 1].Last + 1 < first))
            {
                all.Add(new Change(first, rises: true));
            }

            if (last + 1 < snapshots && (index + 1 == spells.Count || spells[index + 1].First > last + 1))
            {
                all.Add(new Change(last + 1, rises: false));
            }
        }
    }

    private int[] DistinctByMarks(ReadOnlySpan<int> listed)
    {
        var marks = new ulong[(edgeStarts.Length >> 6) + 1];
        foreach (var edge in listed)
        {
            marks[edge >> 6] |= 1UL << edge;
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

    /// <summary>The number of an edge's first change in or after a snapshot, or else the end of its numbers.</summary>
    private int FirstFrom(int edge, int snapshot)
    {
        var start = edgeStarts[edge];
        var codes = MemoryMarshal.Cast<Change, int>(changes.AsSpan(start, edgeStarts[edge + 1] - start));
        return start + Ascending.CountBelow(codes, new Change(snapshot, false).Code);
    }
}
