using MemoryPack;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// The clusters of one window. A noisy window has thousands, so they lie end to end in arrays that pack as they are.
/// </summary>
/// <param name="Edges">The edges of each region in turn, ascending within it.</param>
/// <param name="Shares">For each region in turn, its distinct waveforms and how many of its edges have each.</param>
/// <param name="Starts">Where each region starts in those two, and then where the last one ends.</param>
/// <param name="Waveforms">What the shares refer to.</param>
[MemoryPackable]
internal sealed partial record WindowRegions(
    int[] Edges, (int Waveform, int Edges)[] Shares, (int Edge, int Share)[] Starts, Waveform[] Waveforms)
{
    public static WindowRegions None { get; } = new([], [], [(0, 0)], []);

    [MemoryPackIgnore]
    public int Count => Starts.Length - 1;

    /// <param name="clusters">In each, the edges of a class are adjacent and share one waveform object.</param>
    public static WindowRegions Of(IEnumerable<ChangedEdge[]> clusters)
    {
        var (edges, shares) = (new List<int>(), new List<(int Waveform, int Edges)>());
        List<(int Edge, int Share)> starts = [(0, 0)];
        var waveforms = new OrderedDictionary<Waveform, int>(ReferenceEqualityComparer.Instance);
        foreach (var cluster in clusters)
        {
            for (var (start, end) = (0, 0); start < cluster.Length; start = end)
            {
                var waveform = cluster[start].Waveform;
                while (end < cluster.Length && ReferenceEquals(cluster[end].Waveform, waveform))
                {
                    edges.Add(cluster[end++].Number);
                }

                waveforms.TryAdd(waveform, 0, out var index);
                shares.Add((index, end - start));
            }

            edges.Sort(starts[^1].Edge, cluster.Length, null);
            starts.Add((edges.Count, shares.Count));
        }

        return new([.. edges], [.. shares], [.. starts], [.. waveforms.Keys]);
    }

    public ReadOnlySpan<int> EdgesOf(int region) =>
        Edges.AsSpan(Starts[region].Edge, Starts[region + 1].Edge - Starts[region].Edge);

    public ReadOnlySpan<(int Waveform, int Edges)> SharesOf(int region) =>
        Shares.AsSpan(Starts[region].Share, Starts[region + 1].Share - Starts[region].Share);
}
