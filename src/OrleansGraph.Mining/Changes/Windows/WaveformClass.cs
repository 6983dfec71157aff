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

        var classes = classOfNode.OfType<WaveformClass>().ToArray();
        Array.Sort(classes, static (a, b) => (b.Edges.Count, a.Edges[0]).CompareTo((a.Edges.Count, b.Edges[0])));
        return classes;
    }
}
