namespace OrleansGraph.Mining.Changes;

/// <summary>Edges that share a waveform.</summary>
/// <param name="Waveform">Their waveform.</param>
/// <param name="Edges">Their numbers, ascending.</param>
internal sealed record WaveformClass(Waveform Waveform, List<int> Edges)
{
    /// <summary>
    /// Groups edges that all change within a window: the largest class first, then by first edge. A window has few
    /// distinct waveforms, so all that concerns time alone is computed on classes, not on edges.
    /// </summary>
    public static WaveformClass[] Group(ReadOnlySpan<int> edges, ChangeIndex changes, Window window)
    {
        // A trie over the sequences of changes gives each waveform a number without building it for every edge.
        var trie = new Dictionary<long, int>();
        List<WaveformClass?> classOfNode = [null];
        foreach (var edge in edges)
        {
            var own = changes.Of(edge, window);
            var node = 0;
            foreach (var change in own)
            {
                var branch = (2L * window.Length * node) + change.Shift(-window.First).Code;
                if (!trie.TryGetValue(branch, out node))
                {
                    trie[branch] = node = classOfNode.Count;
                    classOfNode.Add(null);
                }
            }

            (classOfNode[node] ??= new WaveformClass(Waveform.Of(own, window), [])).Edges.Add(edge);
        }

        return InOrder(classOfNode);
    }

    /// <summary>The same for all edges that change within a window. It reads the changes in the order stored.</summary>
    /// <param name="changes">The graph's changes.</param>
    /// <param name="window">The window.</param>
    /// <param name="nodeOf">Scratch space: a zero for each edge of the graph, before and after.</param>
    public static WaveformClass[] GroupAll(ChangeIndex changes, Window window, int[] nodeOf)
    {
        // The trie grows a snapshot at a time. Nodes 0 and 1 are the roots of edges that first fall and first rise.
        List<int> latestChild = [0, 0];
        for (var snapshot = window.First + 1; snapshot <= window.Last; snapshot++)
        {
            var firstOfSnapshot = latestChild.Count;
            foreach (var flip in changes.BySnapshot.In(snapshot))
            {
                var node = Math.Max(nodeOf[flip.Edge], flip.Rises ? 1 : 0);
                if (latestChild[node] < firstOfSnapshot)
                {
                    latestChild[node] = latestChild.Count;
                    latestChild.Add(0);
                }

                nodeOf[flip.Edge] = latestChild[node];
            }
        }

        var classOfNode = new WaveformClass?[latestChild.Count];
        foreach (var edge in changes.BySnapshot.EdgesIn(window))
        {
            (classOfNode[nodeOf[edge]] ??= new(Waveform.Of(changes.Of(edge, window), window), [])).Edges.Add(edge);
            nodeOf[edge] = 0;
        }

        return InOrder(classOfNode);
    }

    private static WaveformClass[] InOrder(IEnumerable<WaveformClass?> classOfNode)
    {
        var classes = classOfNode.OfType<WaveformClass>().ToArray();
        Array.Sort(classes, static (a, b) => (b.Edges.Count, a.Edges[0]).CompareTo((a.Edges.Count, b.Edges[0])));
        return classes;
    }
}
