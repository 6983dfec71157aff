namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Every change in a graph, by edge and by snapshot. With it, a window costs what changed in it, not the size of the
/// graph. Changes are numbered by edge and then by time.
/// </summary>
internal sealed class ChangeIndex
{
    private readonly Change[] changes;
    private readonly int[] edgeStarts;
    private readonly int[] snapshotStarts;
    private readonly int[] edgesBySnapshot;

    /// <summary>For each vertex, the positions in <see cref="edgesBySnapshot"/> of its edges.</summary>
    private readonly Lazy<Adjacency> byVertex;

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
        byVertex = new(() => new Adjacency(
            graph.Vertices.Count, Enumerable.Range(0, Count), position => graph.EndsOf(edgesBySnapshot[position])));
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

    /// <summary>The edges that change within a window, ascending.</summary>
    public int[] EdgesIn(Window window)
    {
        var edges = edgesBySnapshot[snapshotStarts[window.First + 1]..snapshotStarts[window.Last + 1]];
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

    /// <summary>The edges at a vertex that change in a snapshot. At a hub, they are few of its edges.</summary>
    public IEnumerable<int> EdgesAt(int vertex, int snapshot)
    {
        var found = byVertex.Value.EdgesOf(vertex).BinarySearch(snapshotStarts[snapshot]);
        for (var index = found >= 0 ? found : ~found; index < byVertex.Value.EdgesOf(vertex).Length; index++)
        {
            var position = byVertex.Value.EdgesOf(vertex)[index];
            if (position >= snapshotStarts[snapshot + 1])
            {
                break;
            }

            yield return edgesBySnapshot[position];
        }
    }

    /// <summary>The changes of an edge within a window, in order of time.</summary>
    public ReadOnlySpan<Change> Of(int edge, Window window)
    {
        var (start, end) = NumbersOf(edge, window);
        return changes.AsSpan(start..end);
    }

    /// <summary>The numbers of those changes, from the start up to but not including the end.</summary>
    public (int Start, int End) NumbersOf(int edge, Window window) =>
        (FirstFrom(edge, new Change(window.First + 1, false)), FirstFrom(edge, new Change(window.Last + 1, false)));

    /// <summary>The number of an edge's change, or -1 if the edge does not make it.</summary>
    public int NumberOf(int edge, Change change) =>
        FirstFrom(edge, change) is var number && number < edgeStarts[edge + 1] && changes[number] == change
            ? number
            : -1;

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

    private int FirstFrom(int edge, Change change)
    {
        var found = changes.AsSpan(edgeStarts[edge]..edgeStarts[edge + 1]).BinarySearch(change);
        return edgeStarts[edge] + (found >= 0 ? found : ~found);
    }
}
