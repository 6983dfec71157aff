using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Finds connected subgraphs that differ from a pattern by at most the threshold times their size. It costs one edit to
/// relabel a vertex, to relabel or turn an edge, and to lack a vertex or an edge. Closer matches are taken first.
/// </summary>
/// <remarks>Each vertex is tried as the pattern's first, its centre, for a bounded number of steps.</remarks>
internal sealed class InexactMatch(HostGraph host, Pattern pattern, double threshold)
{
    private const int StepsPerPart = 32;

    /// <summary>Keeps a product such as 0.1 × 10 from falling just short of a whole edit.</summary>
    private const double Slack = 1e-9;

    private readonly MatchStep[] plan = MatchPlan.From(
        pattern, MatchPlan.Degrees(pattern), Array.FindIndex(pattern.Links, link => link.Source == 0), 0);

    private readonly int[] instance = new int[pattern.Size];
    private HashSet<int> taken = [];
    private int linkLimit;
    private int stepsLeft;

    private Span<int> Vertices => instance.AsSpan(0, pattern.Labels.Length);

    private Span<int> Links => instance.AsSpan(pattern.Labels.Length);

    /// <summary>The edits that turn the pattern into an instance, part for part.</summary>
    public static int Edits(FlatGraph graph, Pattern pattern, ReadOnlySpan<int> instance)
    {
        var edits = 0;
        for (var part = 0; part < pattern.Labels.Length; part++)
        {
            edits += instance[part] != Instances.Missing && graph.Labels[instance[part]] == pattern.Labels[part]
                ? 0
                : 1;
        }

        foreach (var (index, link) in pattern.Links.Index())
        {
            var number = instance[pattern.Labels.Length + index];
            var wanted = link.Between(instance[link.Source], instance[link.Target]);
            edits += number != Instances.Missing && graph.Links[number] == wanted ? 0 : 1;
        }

        return edits;
    }

    /// <summary>Adds inexact instances to those chosen.</summary>
    /// <param name="chosen">The instances so far.</param>
    /// <param name="seeds">Matches are centred on the ends of these edges, and use no later edge.</param>
    /// <param name="claimed">The vertices of the instances so far, which grow; null if instances may overlap.</param>
    /// <param name="allowance">Ends the search early.</param>
    public void AddTo(Instances chosen, Range seeds, HashSet<int>? claimed, Allowance allowance)
    {
        (taken, linkLimit) = (claimed ?? [], seeds.End.GetOffset(host.Links.Length));
        var seen = Enumerable.Range(0, chosen.Count).Select(one => Fingerprint.Of(chosen.Links(one), host.Links))
            .ToHashSet();
        var centres = new SortedSet<int>(host.Links[seeds].SelectMany(link => new[] { link.Source, link.Target }));
        centres.ExceptWith(Enumerable.Range(0, chosen.Count).Select(one => chosen[one][0]));
        for (var edits = 1; edits <= (threshold * pattern.Size) + Slack && !allowance.IsSpent(); edits++)
        {
            foreach (var centre in centres.Where(centre => !taken.Contains(centre)).ToList())
            {
                allowance.Cancellation.ThrowIfCancellationRequested();
                if (!taken.Contains(centre) && Match(centre, edits) && seen.Add(Fingerprint.Of(Links, host.Links)))
                {
                    chosen.Add(instance);
                    centres.Remove(centre);
                    claimed?.UnionWith(Vertices.ToArray().Where(vertex => vertex != Instances.Missing));
                }
            }
        }
    }

    private bool Match(int centre, int edits)
    {
        Array.Fill(instance, Instances.Missing);
        (instance[0], stepsLeft) = (centre, StepsPerPart * pattern.Size);
        return Extend(0, edits - (host.Labels[centre] == pattern.Labels[0] ? 0 : 1));
    }

    private bool Extend(int depth, int editsLeft)
    {
        if (editsLeft < 0 || depth == plan.Length)
        {
            var size = instance.Length - instance.AsSpan().Count(Instances.Missing);
            return editsLeft >= 0 && size > 1 && Edits(host.Graph, pattern, instance) <= (threshold * size) + Slack;
        }

        var step = plan[depth];
        if (Vertices[step.From] is var from and not Instances.Missing)
        {
            // The arcs of the right kind come first, and the others only if an edit is left for them.
            var (start, end) = host.Run(from, step.Kind);
            if (TryArcs(depth, editsLeft, start, end)
                || (editsLeft > 0 && TryArcs(depth, editsLeft, host.Start(from), start))
                || (editsLeft > 0 && TryArcs(depth, editsLeft, end, host.End(from))))
            {
                return true;
            }
        }

        return Extend(depth + 1, editsLeft - (step.Closes ? 1 : 2));
    }

    private bool TryArcs(int depth, int editsLeft, int start, int end)
    {
        var (link, from, to, kind, closes, _) = plan[depth];
        var known = Vertices[to];
        for (var arc = start; arc < end && stepsLeft-- > 0; arc++)
        {
            var (_, neighbour, number) = host.Arcs[arc];
            var isFree = closes ? neighbour == known : !Vertices.Contains(neighbour) && !taken.Contains(neighbour);
            if (isFree && number < linkLimit && !Links.Contains(number))
            {
                (Vertices[to], Links[link]) = (neighbour, number);
                var edits = (host.Links[number] == Wanted(kind, Vertices[from], neighbour) ? 0 : 1)
                    + (closes || host.Labels[neighbour] == pattern.Labels[to] ? 0 : 1);
                if (Extend(depth + 1, editsLeft - edits))
                {
                    return true;
                }

                (Vertices[to], Links[link]) = (known, Instances.Missing);
            }
        }

        return false;
    }

    private static Link Wanted(long kind, int from, int to)
    {
        var link = Arc.LinkOf(kind, from, to);
        return link.Between(link.Source, link.Target);
    }
}
