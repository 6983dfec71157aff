namespace OrleansGraph.Mining.Stories;

/// <summary>Paths that share no cluster: the best, then the best among the clusters that are left, and so on.</summary>
internal static class DistinctPaths
{
    /// <summary>So many paths, each the answer of a search for the single best.</summary>
    public static List<ClusterPath> Repeat(ClusterGraph graph, int count, Func<ClusterGraph, List<ClusterPath>> search)
    {
        var paths = new List<ClusterPath>();
        while (paths.Count < count && search(graph) is [var path])
        {
            paths.Add(path);
            graph = graph.Without([.. path.Clusters]);
        }

        return paths;
    }

    /// <summary>
    /// The heaviest paths of any length, until no link is left. Ties go to the earlier cluster. After a path is taken,
    /// only the clusters whose own best path ran through it are computed again.
    /// </summary>
    public static List<ClusterPath> Heaviest(ClusterGraph graph, CancellationToken cancellation)
    {
        var (weights, parents, taken) = (new long[graph.Count], new int[graph.Count], new bool[graph.Count]);
        var ends = new SortedSet<(long MinusWeight, int Cluster)>();
        var stale = new SortedSet<int>();
        for (var cluster = 0; cluster < graph.Count; cluster++)
        {
            Update(cluster);
        }

        var paths = new List<ClusterPath>();
        while (ends.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var last = ends.Min.Cluster;
            var path = new Stack<int>();
            for (var cluster = last; cluster >= 0; cluster = parents[cluster])
            {
                path.Push(cluster);
                taken[cluster] = true;
                ends.Remove((-weights[cluster], cluster));
                MarkFollowers(cluster);
            }

            paths.Add(new ClusterPath([.. path], weights[last], graph.Snapshots[last] - graph.Snapshots[path.Peek()]));
            while (stale.Count > 0 && stale.Min is var cluster && stale.Remove(cluster))
            {
                Update(cluster);
                MarkFollowers(cluster);
            }
        }

        return paths;

        void Update(int cluster)
        {
            ends.Remove((-weights[cluster], cluster));
            (weights[cluster], parents[cluster]) = (0, -1);
            foreach (var link in graph.Parents(cluster))
            {
                var gain = weights[link.Parent] + link.Weight - weights[cluster];
                if (!taken[link.Parent] && (gain > 0 || (gain == 0 && link.Parent < parents[cluster])))
                {
                    (weights[cluster], parents[cluster]) = (weights[cluster] + gain, link.Parent);
                }
            }

            if (parents[cluster] >= 0)
            {
                ends.Add((-weights[cluster], cluster));
            }
        }

        void MarkFollowers(int cluster)
        {
            foreach (var link in graph.Children(cluster))
            {
                if (!taken[link.Child] && parents[link.Child] == cluster)
                {
                    stale.Add(link.Child);
                }
            }
        }
    }
}
