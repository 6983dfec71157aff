namespace OrleansGraph.Mining.Stories;

/// <summary>
/// Algorithm 3, without recursion. A visit asks for the best paths of one length from a cluster, and says what they
/// must weigh to matter. It is pruned if links of the greatest weight could not reach that. A cluster that is asked
/// again for lighter paths is then searched in full, so it is visited at most twice for each length.
/// </summary>
internal sealed class DepthFirstSearch(ClusterGraph graph, PathQuery query, CancellationToken cancellation)
{
    private const long MaxRemembered = 100_000_000;

    private readonly int[] reach = graph.Reach();
    private readonly long heaviest = graph.Links.Select(link => link.Weight).DefaultIfEmpty().Max();
    private readonly Dictionary<(int Cluster, int Length), (long Needed, Trail[] Paths)> visited = [];
    private long remembered;

    public List<ClusterPath> Find()
    {
        var best = new Best<ClusterPath>(query.Count);
        for (var cluster = 0; cluster < graph.Count; cluster++)
        {
            for (var length = query.Shortest; length <= Math.Min(query.Longest, reach[cluster]); length++)
            {
                var needed = PathQuery.WeightToEnter(best, length);
                foreach (var trail in Search(cluster, length, needed).Where(trail => trail.Weight >= needed))
                {
                    best.Offer(trail.ToPath());
                }
            }
        }

        return [.. best.Items];
    }

    private Trail[] Search(int start, int length, long needed)
    {
        var stack = new Stack<Visit>();
        var answer = Ask(start, length, needed, stack);
        while (stack.TryPeek(out var visit))
        {
            cancellation.ThrowIfCancellationRequested();
            var children = graph.Children(visit.Cluster);
            if (answer is not null)
            {
                var link = children[visit.Child++];
                foreach (var trail in answer)
                {
                    if (!visit.Paths.Offer(trail.From(visit.Cluster, link)))
                    {
                        break;
                    }
                }
            }

            answer = visit.Child < children.Length && children[visit.Child] is var next
                ? Ask(next.Child, visit.Length - next.Length, visit.Needed - next.Weight, stack)
                : Remember(stack.Pop());
        }

        return answer!;
    }

    /// <summary>The paths if they are known or cannot matter. Otherwise null, and a visit is on the stack.</summary>
    private Trail[]? Ask(int cluster, int length, long needed, Stack<Visit> stack)
    {
        if (length < 0 || length > reach[cluster] || length * heaviest < needed)
        {
            return [];
        }

        if (length == 0)
        {
            return [new Trail(cluster)];
        }

        var isKnown = visited.TryGetValue((cluster, length), out var known);
        if (isKnown && known.Needed <= Math.Max(0, needed))
        {
            return known.Paths;
        }

        stack.Push(new Visit(cluster, length, isKnown ? 0 : needed, new Best<Trail>(query.Count)));
        return null;
    }

    private Trail[] Remember(Visit visit)
    {
        Trail[] paths = [.. visit.Paths.Items];
        visited[(visit.Cluster, visit.Length)] = (visit.Needed, paths);
        remembered += paths.Length + 1;
        return remembered <= MaxRemembered
            ? paths
            : throw new InputException(
                $"Depth-first search would hold over {Words.Number(MaxRemembered)} paths. "
                + "Use --search bfs, which finds the same ones.");
    }

    private sealed record Visit(int Cluster, int Length, long Needed, Best<Trail> Paths)
    {
        public int Child { get; set; }
    }
}
