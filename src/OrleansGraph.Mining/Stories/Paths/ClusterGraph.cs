namespace OrleansGraph.Mining.Stories;

/// <summary>The whole cluster graph of section 4.1, for the searches that jump about in time.</summary>
internal sealed class ClusterGraph
{
    private readonly int[] parentStarts;
    private readonly int[] childStarts;
    private readonly ClusterLink[] byParent;

    public ClusterGraph(IEnumerable<ClusterLayer> layers)
    {
        Layers = [.. layers];
        Links = [.. Layers.SelectMany(layer => layer.Links)];
        Snapshots = [.. Layers.SelectMany(layer => Enumerable.Repeat(layer.Snapshot, layer.Count))];
        (parentStarts, childStarts) = (new int[Count + 1], new int[Count + 1]);
        foreach (var link in Links)
        {
            parentStarts[link.Child + 1]++;
            childStarts[link.Parent + 1]++;
        }

        for (var cluster = 0; cluster < Count; cluster++)
        {
            parentStarts[cluster + 1] += parentStarts[cluster];
            childStarts[cluster + 1] += childStarts[cluster];
        }

        byParent = [.. Links];
        Array.Sort(Array.ConvertAll(Links, link => ((long)link.Parent << 32) - link.Weight), byParent);
    }

    public ClusterLayer[] Layers { get; }

    public ClusterLink[] Links { get; }

    /// <summary>The interval of each cluster.</summary>
    public int[] Snapshots { get; }

    public int Count => Snapshots.Length;

    public ReadOnlySpan<ClusterLink> Parents(int cluster) =>
        Links.AsSpan(parentStarts[cluster]..parentStarts[cluster + 1]);

    /// <summary>The links to later clusters, the heaviest first.</summary>
    public ReadOnlySpan<ClusterLink> Children(int cluster) =>
        byParent.AsSpan(childStarts[cluster]..childStarts[cluster + 1]);

    /// <summary>The length of the longest path from each cluster.</summary>
    public int[] Reach()
    {
        var reach = new int[Count];
        for (var index = Links.Length - 1; index >= 0; index--)
        {
            var link = Links[index];
            reach[link.Parent] = Math.Max(reach[link.Parent], link.Length + reach[link.Child]);
        }

        return reach;
    }

    /// <summary>The same graph without the links of some clusters.</summary>
    public ClusterGraph Without(HashSet<int> clusters) => new(Layers.Select(layer => layer with
    {
        Links = Array.FindAll(layer.Links, link => !clusters.Contains(link.Parent) && !clusters.Contains(link.Child)),
    }));
}
