namespace OrleansGraph.Mining.Patterns;

/// <summary>One edge of a pattern to match, from a vertex that is matched already.</summary>
/// <param name="Link">The edge.</param>
/// <param name="From">The matched end.</param>
/// <param name="To">The other end.</param>
/// <param name="Kind">The edge as seen from the matched end.</param>
/// <param name="Closes">Whether the other end is matched too.</param>
/// <param name="Twin">An earlier leaf that could change places with this one, or -1. Their matches must ascend.</param>
internal readonly record struct MatchStep(int Link, int From, int To, long Kind, bool Closes, int Twin);

/// <summary>Like parallel edges of a pattern, which an exact match takes all at once.</summary>
/// <param name="First">The step that matches the first of them.</param>
/// <param name="Links">All of them, from that one on.</param>
internal readonly record struct BundleStep(MatchStep First, int[] Links);

/// <summary>The order in which to match a connected pattern's edges, so that a wrong turn fails early.</summary>
internal static class MatchPlan
{
    /// <summary>
    /// Starts with the given edge and end. Edges that close a cycle come as soon as they can, leaves last.
    /// </summary>
    public static MatchStep[] From(Pattern pattern, int[] degrees, int firstLink, int from)
    {
        var (matched, done) = (new bool[pattern.Labels.Length], new bool[pattern.Links.Length]);
        var steps = new List<MatchStep>();
        matched[from] = true;
        for (var next = firstLink; next >= 0; next = MostUrgent(pattern, degrees, matched, done))
        {
            var link = pattern.Links[next];
            from = matched[link.Source] ? link.Source : link.Target;
            var (to, kind) = (link.Source + link.Target - from, Arc.KindOf(link, from, pattern.Labels));
            var twin = degrees[to] > 1 ? -1 : LastLeaf(steps, degrees, from, kind);
            steps.Add(new(next, from, to, kind, matched[to], twin));
            (matched[to], done[next]) = (true, true);
        }

        return [.. steps];
    }

    /// <summary>The same plan with one step for each bundle of like parallel edges.</summary>
    public static BundleStep[] Bundled(Pattern pattern, MatchStep[] plan) =>
    [
        .. plan.GroupBy(step => pattern.Links[step.Link])
            .Select(steps => new BundleStep(steps.First(), [.. steps.Select(step => step.Link)])),
    ];

    /// <summary>The edge ends at each vertex.</summary>
    public static int[] Degrees(Pattern pattern)
    {
        var degrees = new int[pattern.Labels.Length];
        foreach (var link in pattern.Links)
        {
            degrees[link.Source]++;
            degrees[link.Target]++;
        }

        return degrees;
    }

    /// <summary>The first step's match is given, not chosen, so it is nobody's twin.</summary>
    private static int LastLeaf(List<MatchStep> steps, int[] degrees, int from, long kind) =>
        steps.FindLastIndex(
            step => step.From == from && step.Kind == kind && degrees[step.To] == 1) is var index and > 0
            ? steps[index].To
            : -1;

    private static int MostUrgent(Pattern pattern, int[] degrees, bool[] matched, bool[] done)
    {
        var (best, highest) = (-1, 0);
        for (var link = 0; link < done.Length; link++)
        {
            var (source, target, _, _) = pattern.Links[link];
            var urgency = done[link] ? 0 : (matched[source], matched[target]) switch
            {
                (true, true) => int.MaxValue,
                (true, false) => degrees[target],
                (false, true) => degrees[source],
                _ => 0,
            };
            (best, highest) = urgency > highest ? (link, urgency) : (best, highest);
        }

        return best;
    }
}
