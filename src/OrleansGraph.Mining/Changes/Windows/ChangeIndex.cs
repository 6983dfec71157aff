using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Every change in a graph, by edge and by snapshot. With it, a window costs what changed in it, not the size of the
/// graph. Changes are numbered by edge and then by time.
/// </summary>
internal sealed class ChangeIndex
{
    private readonly Change[] changes;
    private readonly int[] edgeStarts;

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
        BySnapshot = new SnapshotChanges(changes, edgeStarts, graph.Axis.Count);
    }

    private ChangeIndex(SnapshotChanges bySnapshot, int edges, Window span)
    {
        BySnapshot = bySnapshot;
        edgeStarts = new int[edges + 1];
        foreach (var flip in bySnapshot.In(span))
        {
            edgeStarts[flip.Edge]++;
        }

        for (var edge = 0; edge < edges; edge++)
        {
            edgeStarts[edge + 1] += edgeStarts[edge];
        }

        // Filling each edge's run from its end moves its entry back to its start.
        changes = new Change[edgeStarts[edges]];
        for (var snapshot = span.Last; snapshot > span.First; snapshot--)
        {
            foreach (var flip in bySnapshot.In(snapshot))
            {
                changes[--edgeStarts[flip.Edge]] = new Change(snapshot, flip.Rises);
            }
        }
    }

    public int Count => changes.Length;

    public SnapshotChanges BySnapshot { get; }

    public Change this[int number] => changes[number];

    /// <summary>
    /// An index that answers the same within a span, with numbers of its own. Where the span is busy and a small part
    /// of the graph, it holds just that part, which stays in the processor's cache.
    /// </summary>
    public ChangeIndex Focus(Window span) =>
        BySnapshot.In(span).Length is var count && count <= Count / 2 && BySnapshot.IsDense(count)
            ? new(BySnapshot, edgeStarts.Length - 1, span)
            : this;

    /// <summary>The changes of an edge within a window, in order of time.</summary>
    public ReadOnlySpan<Change> Of(int edge, Window window)
    {
        var (start, end) = NumbersOf(edge, window);
        return changes.AsSpan(start, end - start);
    }

    /// <summary>The numbers of those changes, from the start up to but not including the end.</summary>
    public (int Start, int End) NumbersOf(int edge, Window window)
    {
        var start = FirstFrom(window.First + 1, edgeStarts[edge], edgeStarts[edge + 1]);
        return (start, FirstFrom(window.Last + 1, start, edgeStarts[edge + 1]));
    }

    /// <summary>The numbers of those of some changes, in order of time, that an edge makes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CommonChanges NumbersOf(int edge, ReadOnlySpan<Change> wanted)
    {
        var end = edgeStarts[edge + 1];
        var start = wanted.IsEmpty ? end : FirstFrom(wanted[0].Snapshot, edgeStarts[edge], end);
        return new(changes.AsSpan(start, end - start), start, wanted);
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

    /// <summary>The first of an edge's numbers whose change is in or after a snapshot, or else their end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstFrom(int snapshot, int start, int end) => start + Ascending.CountBelow(
        MemoryMarshal.Cast<Change, int>(changes.AsSpan(start, end - start)), new Change(snapshot, false).Code);
}
