namespace OrleansGraph.Mining.Changes;

/// <summary>The changes of a span by snapshot and then by vertex. A snapshot is sorted when first asked for.</summary>
internal sealed class VertexChanges(TemporalGraph graph, SnapshotChanges changes, Window span)
{
    private readonly Sorted?[] snapshots = new Sorted?[span.Length];

    /// <summary>The edges at a vertex that change in a snapshot, ascending.</summary>
    public ReadOnlySpan<int> At(int vertex, int snapshot)
    {
        var (shift, starts, vertices, edges) = snapshots[snapshot - span.First] ??= Sort(changes.In(snapshot));
        var (start, limit) = (starts[vertex >> shift], starts[(vertex >> shift) + 1]);
        var bucket = vertices.AsSpan(start, limit - start);
        var first = Ascending.CountBelow(bucket, vertex);
        return edges.AsSpan(start + first, Ascending.CountBelow(bucket, vertex + 1) - first);
    }

    private Sorted Sort(ReadOnlySpan<Flip> changed)
    {
        var shift = int.Log2(1 + (graph.Vertices.Count / (1 + changed.Length)));
        var starts = new int[(graph.Vertices.Count >> shift) + 2];
        var (ends, count) = (new (int Vertex, int Edge)[2 * changed.Length], 0);
        foreach (var flip in changed)
        {
            var (source, target) = graph.EndsOf(flip.Edge);
            ends[count++] = (source, flip.Edge);
            if (target != source)
            {
                ends[count++] = (target, flip.Edge);
            }
        }

        foreach (var (vertex, _) in ends.AsSpan(0, count))
        {
            starts[(vertex >> shift) + 1]++;
        }

        for (var bucket = 1; bucket < starts.Length; bucket++)
        {
            starts[bucket] += starts[bucket - 1];
        }

        var (next, keys) = ((int[])starts.Clone(), new long[count]);
        foreach (var (vertex, edge) in ends.AsSpan(0, count))
        {
            keys[next[vertex >> shift]++] = ((long)vertex << 32) + edge;
        }

        for (var bucket = 1; bucket < starts.Length; bucket++)
        {
            keys.AsSpan(starts[bucket - 1], starts[bucket] - starts[bucket - 1]).Sort();
        }

        var vertices = Array.ConvertAll(keys, key => (int)(key >> 32));
        return new(shift, starts, vertices, Array.ConvertAll(keys, key => (int)key));
    }

    /// <summary>One snapshot's changes. It has about as many buckets of vertices as changed edges.</summary>
    /// <param name="Shift">A vertex without so many low bits is its bucket.</param>
    /// <param name="Starts">Where each bucket starts.</param>
    /// <param name="Vertices">The ends of the changed edges, ascending.</param>
    /// <param name="Edges">The edge of each end.</param>
    private sealed record Sorted(int Shift, int[] Starts, int[] Vertices, int[] Edges);
}
