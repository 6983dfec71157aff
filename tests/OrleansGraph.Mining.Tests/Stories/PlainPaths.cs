using OrleansGraph.Mining.Stories;

namespace OrleansGraph.Mining.Tests.Stories;

/// <summary>The twin of every path search: it lists all paths and sorts them.</summary>
internal static class PlainPaths
{
    public static List<ClusterPath> Best(ClusterLayer[] layers, PathQuery query) =>
    [
        .. All(layers)
            .Where(path => path.Length >= query.Shortest && path.Length <= query.Longest)
            .OrderByDescending(path => (decimal)path.Weight / path.Length)
            .ThenByDescending(path => path.Length)
            .ThenBy(FromTheEnd, StringComparer.Ordinal)
            .Take(query.Count),
    ];

    public static List<ClusterPath> Heaviest(ClusterLayer[] layers) =>
        Disjoint(All(layers).OrderByDescending(path => path.Weight).ThenBy(FromTheEnd, StringComparer.Ordinal));

    public static List<ClusterPath> Disjoint(IEnumerable<ClusterPath> ranked)
    {
        var chosen = new List<ClusterPath>();
        foreach (var path in ranked)
        {
            if (!chosen.Exists(other => other.Clusters.Intersect(path.Clusters).Any()))
            {
                chosen.Add(path);
            }
        }

        return chosen;
    }

    public static string[] Show(IEnumerable<ClusterPath> paths) =>
        [.. paths.Select(path => $"{string.Join('-', path.Clusters)} weighs {path.Weight} over {path.Length}")];

    private static string FromTheEnd(ClusterPath path) =>
        string.Concat(Enumerable.Reverse(path.Clusters).Select(cluster => $"{cluster:D6}"));

    private static List<ClusterPath> All(ClusterLayer[] layers)
    {
        var paths = new List<ClusterPath>();
        foreach (var (parent, child, length, weight) in layers.SelectMany(layer => layer.Links))
        {
            var before = paths.Where(path => path.Clusters[^1] == parent).Append(new([parent], 0, 0)).ToList();
            paths.AddRange(before.Select(path =>
                new ClusterPath([.. path.Clusters, child], path.Weight + weight, path.Length + length)));
        }

        return paths;
    }
}
