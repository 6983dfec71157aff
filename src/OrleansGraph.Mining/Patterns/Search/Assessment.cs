using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Turns a pattern's instances into a candidate, at three levels of care: roughly for each extension, closely for
/// those that may enter the beam, and by a recount of the whole graph for those that may be reported.
/// </summary>
internal sealed class Assessment(HostGraph host, SearchOptions options, Allowance allowance)
{
    private const long RecountEffort = 2_000_000;
    private const long CloseEffort = 200_000;
    private const int ClosePatience = 2;
    private const int RecountPatience = 100;
    private const int LeastOverlaps = 2_000_000;

    private readonly InstanceChoice choice = new(host, options.Seed);

    public HostGraph Host => host;

    public Evaluation Evaluation { get; } = new(host.Graph, options.Overlap);

    /// <summary>The fewest positive instances of a pattern that is worth growing or reporting.</summary>
    public int LeastInstances => options.Measure == Measure.Cover ? 1 : 2;

    /// <summary>Overlaps that add several times the graph's size leave a value far below 1 in any case.</summary>
    private long SearchOverlaps => 1000 + (4L * (host.Labels.Length + host.Links.Length));

    /// <summary>Exact instances only, and size in place of MDL, which costs a pass over the graph.</summary>
    public Candidate Roughly(Instances all, bool isComplete)
    {
        var picked = options.Overlap ? choice.Overlapping(all, SearchOverlaps) : choice.Disjoint(all, 0);
        var measure = options.Measure == Measure.Mdl ? Measure.Size : options.Measure;
        return Assess(all, picked, isComplete, all.Pick(picked), measure);
    }

    public Candidate Closely(Candidate rough)
    {
        var all = rough.All;
        var picked = options.Overlap || rough.Picked.Count == all.Count
            ? rough.Picked
            : choice.Disjoint(all, ClosePatience);

        // A negative instance that the search dropped would flatter the pattern, and lead the beam astray.
        if (Evaluation.HasNegatives && !rough.IsComplete && !options.Overlap)
        {
            ClaimMore(new(host, all.Pattern), all, picked, CloseEffort);
        }

        return Assess(all, picked, rough.IsComplete, WithInexact(all.Pick(picked)), options.Measure);
    }

    /// <summary>Looks for the instances that the search dropped, and chooses again. It loses none that count.</summary>
    public Candidate Recount(Candidate known)
    {
        var (all, isComplete) = (known.All.Pick(known.Picked), known.IsComplete);
        var match = isComplete ? null : new ExactMatch(host, known.Pattern);
        var effort = RecountEffort * (options.Overlap ? 8 : 1);
        var seen = known.Picked.Select(one => Fingerprint.Of(known.All.Links(one), host.Links)).ToHashSet();
        foreach (var more in new[] { known.All, match?.All(.., effort, null, allowance) }.OfType<Instances>())
        {
            all.AddRange(more.Pick(
                [.. Enumerable.Range(0, more.Count).Where(one =>
                    seen.Add(Fingerprint.Of(more.Links(one), host.Links)))]));
        }

        isComplete |= match is { WasComplete: true };
        var picked = options.Overlap
            ? choice.Overlapping(all, Math.Max(LeastOverlaps, SearchOverlaps))
            : choice.Disjoint(all, RecountPatience);
        if (!isComplete && !options.Overlap)
        {
            ClaimMore(match!, all, picked, effort);
        }

        isComplete &= !options.Overlap || picked.Count == all.Count;
        return Assess(all, picked, isComplete, WithInexact(all.Pick(picked)).Sorted(), options.Measure);
    }

    /// <summary>Counts a pattern of which no instance is known.</summary>
    public Candidate Count(Pattern pattern) => Recount(Roughly(new Instances(pattern), isComplete: false));

    private static HashSet<int> VerticesOf(Instances instances) =>
        [.. Enumerable.Range(0, instances.Count).SelectMany(instance => instances.Vertices(instance).ToArray())];

    /// <summary>Adds and picks instances among the vertices that no picked one has.</summary>
    private void ClaimMore(ExactMatch match, Instances all, List<int> picked, long effort)
    {
        var rest = match.Claim(.., effort, VerticesOf(all.Pick(picked)), allowance);
        picked.AddRange(Enumerable.Range(all.Count, rest.Count));
        all.AddRange(rest);
    }

    private Instances WithInexact(Instances chosen)
    {
        if (options.Threshold > 0)
        {
            new InexactMatch(host, chosen.Pattern, options.Threshold)
                .AddTo(chosen, .., options.Overlap ? null : VerticesOf(chosen), allowance);
        }

        return chosen;
    }

    private Candidate Assess(Instances all, List<int> picked, bool isComplete, Instances chosen, Measure measure)
    {
        var positive = 0;
        for (var instance = 0; instance < chosen.Count; instance++)
        {
            positive += host.Examples[chosen[instance][0]] > 0 ? 1 : 0;
        }

        return new(
            all,
            picked,
            isComplete)
        { Chosen = chosen, Positive = positive, Value = Evaluation.Value(measure, chosen) };
    }
}
