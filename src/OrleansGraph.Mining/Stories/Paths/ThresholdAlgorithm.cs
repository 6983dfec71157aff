namespace OrleansGraph.Mining.Stories;

/// <summary>
/// Section 4.4, for paths of any length. The links of each pair of intervals are read in turn, the heaviest first, and
/// every path through a link is tried. It ends when the best unread links could not form a path that matters. Paths are
/// made of unread links only, so none is found twice.
/// </summary>
internal sealed class ThresholdAlgorithm(
    ClusterGraph graph, PathQuery query, long workLimit, CancellationToken cancellation)
{
    private readonly Best<ClusterPath> best = new(query.Count);
    private readonly HashSet<(int Parent, int Child)> read = [];

    /// <summary>The paper's startwts and endwts, by length. As links are read they stay upper bounds.</summary>
    private readonly Dictionary<(int Cluster, int Length, bool Forward), long> bounds = [];
    private long work;

    public List<ClusterPath> Find()
    {
        var lists = graph.Links
            .GroupBy(link => (graph.Snapshots[link.Parent], link.Length))
            .OrderBy(list => list.Key)
            .Select(list => list.OrderByDescending(link => link.Weight).ToArray())
            .ToList();
        var longest = Math.Min(query.Longest, graph.Reach().DefaultIfEmpty().Max());
        for (var length = query.Shortest; length <= longest; length++)
        {
            read.Clear();
            bounds.Clear();
            for (var depth = 0; VirtualPath(lists, depth, length) >= PathQuery.WeightToEnter(best, length); depth++)
            {
                foreach (var list in lists.Where(list => depth < list.Length))
                {
                    TryPathsThrough(list[depth], length);
                    read.Add((list[depth].Parent, list[depth].Child));
                }
            }
        }

        return [.. best.Items];
    }

    /// <summary>The most that a path of the lists' best unread links could weigh, or -1 if there is none.</summary>
    private long VirtualPath(List<ClusterLink[]> lists, int depth, int length)
    {
        var heaviest = -1L;
        var ending = new Dictionary<int, Dictionary<int, long>>();
        foreach (var link in lists.Where(list => depth < list.Length).Select(list => list[depth]))
        {
            var before = EndingIn(graph.Snapshots[link.Parent]);
            var after = EndingIn(graph.Snapshots[link.Child]);
            Spend(before.Count);
            foreach (var (covered, weight) in before.Where(path => path.Key + link.Length <= length))
            {
                var reached = covered + link.Length;
                after[reached] = Math.Max(after.GetValueOrDefault(reached), weight + link.Weight);
                heaviest = reached == length ? Math.Max(heaviest, after[reached]) : heaviest;
            }
        }

        return heaviest;

        Dictionary<int, long> EndingIn(int snapshot) =>
            ending.GetValueOrDefault(snapshot) ?? (ending[snapshot] = new() { [0] = 0 });
    }

    private void TryPathsThrough(ClusterLink link, int length)
    {
        var rest = length - link.Length;
        var roomBefore = graph.Snapshots[link.Parent] - graph.Snapshots[0];
        var roomAfter = graph.Snapshots[^1] - graph.Snapshots[link.Child];
        for (var before = Math.Max(0, rest - roomAfter); before <= Math.Min(rest, roomBefore); before++)
        {
            Spend(1);
            var needed = PathQuery.WeightToEnter(best, length) - link.Weight;
            if (bounds.TryGetValue((link.Parent, before, false), out var ending)
                && bounds.TryGetValue((link.Child, rest - before, true), out var starting)
                && ending + starting < needed)
            {
                continue;
            }

            var suffixes = Probe(link.Child, rest - before, forward: true);
            foreach (var prefix in Probe(link.Parent, before, forward: false))
            {
                foreach (var suffix in suffixes)
                {
                    var weight = prefix.Weight + link.Weight + suffix.Weight;
                    if (weight < PathQuery.WeightToEnter(best, length))
                    {
                        break;
                    }

                    Spend(length);
                    best.Offer(new ClusterPath([.. prefix.Clusters(), .. suffix.Clusters().Reverse()], weight, length));
                }
            }
        }
    }

    /// <summary>All paths of unread links and one length from or to a cluster, the heaviest first.</summary>
    private List<Trail> Probe(int cluster, int length, bool forward)
    {
        var found = new List<Trail>();
        var pending = new Stack<Trail>([new Trail(cluster)]);
        while (pending.TryPop(out var trail))
        {
            if (trail.Length == length)
            {
                found.Add(trail);
                continue;
            }

            foreach (var link in forward ? graph.Children(trail.Cluster) : graph.Parents(trail.Cluster))
            {
                Spend(1);
                if (trail.Length + link.Length <= length && !read.Contains((link.Parent, link.Child)))
                {
                    pending.Push(trail.From(forward ? link.Child : link.Parent, link));
                }
            }
        }

        found.Sort((a, b) => b.Weight.CompareTo(a.Weight));
        bounds[(cluster, length, forward)] = found.Count > 0 ? found[0].Weight : long.MinValue / 2;
        return found;
    }

    private void Spend(int steps)
    {
        cancellation.ThrowIfCancellationRequested();
        if ((work += steps) > workLimit)
        {
            throw new InputException(
                $"The threshold algorithm stopped at its work limit of {Words.Count(workLimit, "step")}: it tries "
                + "every path through each link, and their number is exponential in the length. "
                + "Use --search bfs, which finds the same paths, or raise --work-limit.");
        }
    }
}
