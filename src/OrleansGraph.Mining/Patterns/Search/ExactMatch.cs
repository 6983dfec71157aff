using System.Runtime.CompilerServices;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Finds the instances of a connected pattern by growing each from its newest edge, the seed, through older edges
/// only. Seeded with one increment's edges, it finds the instances which that increment completes, those that span the
/// boundary included, and it enters old increments no further than the pattern reaches (section 4.1).
/// </summary>
/// <remarks>
/// Subgraph isomorphism is NP-complete, so each seed gets a share of a fixed effort. A vertex that has failed to play a
/// part is remembered as a dead end, as in the paper's reference graph. Of repetitive seeds only the newest of each
/// bundle is grown, since it reaches every instance that the others do. One thread at a time may use it.
/// </remarks>
internal sealed class ExactMatch
{
    private const int LeastStepsPerLink = 6;
    private const int StepsPerInstance = 64;

    private readonly HostGraph host;
    private readonly Pattern pattern;
    private readonly int[] degrees;
    private readonly Dictionary<long, List<BundleStep[]>> plans = [];
    private readonly (long Kind, int Count)[][] needs;
    private readonly Dictionary<long, bool> deadEnds = [];
    private readonly HashSet<long> seen = [];

    /// <summary>The instance so far: its vertices, or -1, and for each step the first arc of its bundle.</summary>
    private readonly int[] vertices;
    private readonly int[] bundles;
    private Instances found;
    private HashSet<int>? taken;
    private int seed;

    /// <summary>The seed stands for the edges of its bundle from this number on.</summary>
    private int oldestSeed;
    private long stepsLeft;
    private long instancesLeft;

    public ExactMatch(HostGraph host, Pattern pattern)
    {
        this.host = host;
        this.pattern = pattern;
        degrees = MatchPlan.Degrees(pattern);
        (vertices, bundles, found) = (new int[degrees.Length], new int[pattern.Links.Length], new(pattern));
        var own = new HostGraph(new(pattern.Labels, pattern.Labels, pattern.Links));
        needs = new (long, int)[degrees.Length][];
        for (var vertex = 0; vertex < degrees.Length; vertex++)
        {
            var runs = new List<(long, int)>();
            for (var arc = own.Start(vertex); arc < own.End(vertex); arc = own.RunEnds[arc])
            {
                runs.Add((own.Arcs[arc].Kind, own.RunEnds[arc] - arc));
                AddPlans(vertex, own.Arcs.AsSpan(arc..own.RunEnds[arc]));
            }

            needs[vertex] = [.. runs];
        }
    }

    /// <summary>Whether the last search tried everything.</summary>
    public bool WasComplete { get; private set; }

    /// <summary>
    /// The instances whose newest edge is a seed. Those that differ only in parallel edges count once.
    /// </summary>
    /// <param name="seeds">The edges to start from.</param>
    /// <param name="effort">The steps to share among them.</param>
    /// <param name="avoided">Vertices that no instance may have.</param>
    /// <param name="allowance">Ends the search early.</param>
    public Instances All(Range seeds, long effort, HashSet<int>? avoided, Allowance allowance) =>
        Search(seeds, effort, avoided, claims: false, allowance);

    /// <summary>Disjoint instances, first come first served. Their vertices are added to those taken.</summary>
    public Instances Claim(Range seeds, long effort, HashSet<int> taken, Allowance allowance) =>
        Search(seeds, effort, taken, claims: true, allowance);

    /// <summary>
    /// A plan for each edge of a run that a seed can match, but only one for leaves or parallels alike.
    /// </summary>
    private void AddPlans(int from, ReadOnlySpan<Arc> run)
    {
        var (hasLeaf, previous) = (false, -1);
        foreach (var (kind, to, link) in run)
        {
            var isBackwards = pattern.Links[link] is { Directed: true, Source: var source } && source != from;
            if (!isBackwards && to != previous && !(hasLeaf && degrees[to] == 1))
            {
                plans.TryAdd(kind, []);
                plans[kind].Add(MatchPlan.Bundled(pattern, MatchPlan.From(pattern, degrees, link, from)));
            }

            (hasLeaf, previous) = (hasLeaf || degrees[to] == 1, to);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Instances Search(Range seeds, long effort, HashSet<int>? avoided, bool claims, Allowance allowance)
    {
        (found, taken, WasComplete) = (new(pattern), avoided, true);
        deadEnds.Clear();
        seen.Clear();
        var areRepetitive = host.AreRepetitive(seeds);
        var starts = Starts(seeds, areRepetitive);
        var share = effort / Math.Max(1, starts.Count);
        for (var index = 0; index < starts.Count; index++)
        {
            if (index % 256 == 0 && allowance.IsSpent())
            {
                WasComplete = false;
                break;
            }

            stepsLeft = Math.Max(share, LeastStepsPerLink * pattern.Links.Length);
            instancesLeft = claims ? 1 : Math.Max(2, share / StepsPerInstance);
            var before = found.Count;
            seed = starts[index].Link;
            oldestSeed = areRepetitive ? seeds.Start.GetOffset(host.Links.Length) : seed;
            Grow(starts[index].Plan);
            if (claims && found.Count > before)
            {
                taken!.UnionWith(found.Vertices(before).ToArray());
            }

            WasComplete &= stepsLeft > 0 && (claims || instancesLeft > 0);
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int Link, BundleStep[] Plan)> Starts(Range seeds, bool newestOnly)
    {
        var starts = new List<(int, BundleStep[])>();
        var (first, count) = seeds.GetOffsetAndLength(host.Links.Length);
        for (var number = first; number < first + count; number++)
        {
            var link = host.Links[number];
            if (!host.IsHidden(number)
                && !(newestOnly && host.IsRepeated(number, first + count))
                && plans.TryGetValue(Arc.KindOf(link, link.Source, host.Labels), out var fitting))
            {
                foreach (var plan in fitting)
                {
                    if (pattern.Labels[plan[0].First.From] == host.Labels[link.Source]
                        && plan[0].First.Closes == (link.Source == link.Target))
                    {
                        starts.Add((number, plan));
                    }
                }
            }
        }

        return starts;
    }

    private void Grow(BundleStep[] plan)
    {
        var (source, target, _, _) = host.Links[seed];
        var (step, links) = plan[0];
        if (!Fits(step.From, source) || !Fits(step.To, target))
        {
            return;
        }

        bundles[0] = host.Run(source, step.Kind, target).Start;
        if (links.Length == 1 || HasOlder(bundles[0], links.Length - 1))
        {
            Array.Fill(vertices, -1);
            (vertices[step.From], vertices[step.To]) = (source, target);
            Extend(plan, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(BundleStep[] plan, int depth)
    {
        if (depth == plan.Length)
        {
            Keep(plan);
            return;
        }

        var ((_, from, to, kind, closes, twin), links) = plan[depth];
        var (arc, end) = host.Run(vertices[from], kind, closes ? vertices[to] : twin < 0 ? 0 : vertices[twin] + 1);
        if (closes)
        {
            if (arc < end && host.Arcs[arc].Neighbour == vertices[to] && HasOlder(arc, links.Length))
            {
                bundles[depth] = arc;
                Extend(plan, depth + 1);
            }

            return;
        }

        for (; arc < end && instancesLeft > 0 && stepsLeft-- > 0; arc = host.BundleEnds[arc])
        {
            var neighbour = host.Arcs[arc].Neighbour;
            if (HasOlder(arc, links.Length) && !vertices.AsSpan().Contains(neighbour) && Fits(to, neighbour))
            {
                (vertices[to], bundles[depth]) = (neighbour, arc);
                Extend(plan, depth + 1);
                vertices[to] = -1;
            }
        }
    }

    /// <summary>Whether the bundle that starts at an arc has so many edges older than the seed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasOlder(int arc, int count) =>
        arc + count <= host.BundleEnds[arc] && host.Arcs[arc + count - 1].Link < seed;

    /// <summary>Whether a vertex is free, and has enough edges of each kind to play a part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fits(int part, int vertex)
    {
        if (taken is not null && taken.Contains(vertex))
        {
            return false;
        }

        if (degrees[part] == 1)
        {
            return true;
        }

        var key = ((long)vertex * degrees.Length) + part;
        if (!deadEnds.TryGetValue(key, out var isDead))
        {
            foreach (var (kind, count) in needs[part])
            {
                var (start, end) = host.Run(vertex, kind);
                isDead |= end - start < count;
            }

            deadEnds[key] = isDead;
        }

        return !isDead;
    }

    /// <summary>An instance takes the oldest edges of each bundle, and the oldest seed that can complete it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(BundleStep[] plan)
    {
        var fingerprint = 0L;
        for (var depth = 0; depth < plan.Length; depth++)
        {
            fingerprint += plan[depth].Links.Length * Fingerprint.Of(host.Links[host.Arcs[bundles[depth]].Link]);
        }

        if (!seen.Add(fingerprint))
        {
            return;
        }

        var instance = found.Append();
        var links = instance[vertices.Length..];
        vertices.CopyTo(instance);
        for (var depth = 0; depth < plan.Length; depth++)
        {
            var arc = bundles[depth];
            foreach (var link in plan[depth].Links.AsSpan(depth == 0 ? 1 : 0))
            {
                links[link] = host.Arcs[arc++].Link;
            }
        }

        var seedArc = bundles[0] + plan[0].Links.Length - 1;
        while (host.Arcs[seedArc].Link < oldestSeed)
        {
            seedArc++;
        }

        links[plan[0].First.Link] = host.Arcs[seedArc].Link;
        instancesLeft--;
    }
}
