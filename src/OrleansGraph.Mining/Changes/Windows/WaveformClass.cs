using System.Runtime.InteropServices;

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
    public static WaveformClass[] Group(IEnumerable<int> edges, ChangeIndex changes, Window window)
    {
        // A trie over the sequences of changes gives each waveform a number without building it for every edge.
        var trie = new Dictionary<(int Node, int Change), int>();
        var classes = new Dictionary<int, WaveformClass>();
        foreach (var edge in edges)
        {
            var own = changes.Of(edge, window);
            var node = 0;
            foreach (var change in own)
            {
                ref var child =
                    ref CollectionsMarshal.GetValueRefOrAddDefault(trie, (node, change.Code), out var known);
                node = child = known ? child : trie.Count;
            }

            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(classes, node, out _);
            (group ??= new WaveformClass(Waveform.Of(own, window), [])).Edges.Add(edge);
        }

        return [.. classes.Values.OrderByDescending(group => group.Edges.Count).ThenBy(group => group.Edges[0])];
    }
}
