using MathNet.Numerics;
using MemoryPack;
using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// Follows communities. A trailing window is clustered at a fixed pace, and each community continues the open finding
/// whose members are most like those that it has in the latest snapshot.
/// </summary>
internal sealed class CommunitiesMonitor(CommunitiesOptions options, CommunitiesMonitorOptions own, byte[] checkpoint)
    : IMonitor
{
    /// <summary>The least Jaccard index of the members at which a community is still the same one.</summary>
    private const double LeastLikeness = 0.3;

    private readonly CommunitiesMonitorState state = Packing.Resume<CommunitiesMonitorState>(checkpoint);

    public static MonitorKind Kind { get; } = MonitorKind.Of<CommunitiesOptions, CommunitiesMonitorOptions, Community>(
        CommunitiesResult.Name,
        [EdgeRows.Part],
        CommunitiesMonitorOptions.Parse,
        (options, own, checkpoint) => new CommunitiesMonitor(options, own, checkpoint));

    public IReadOnlyList<FindingUpdate> Advance(ClosedSpan span, CancellationToken cancellation)
    {
        if (span.Rows.Options.Directed)
        {
            throw new InputException("Communities are defined on undirected graphs, and this one is directed.");
        }

        state.Recent.Append(state.Cutter.Cut(span, cancellation), span.First, keepsValues: !options.Unweighted);
        var updates = new List<FindingUpdate>();
        for (var snapshot = span.First; snapshot <= span.Last; snapshot++)
        {
            state.SinceRun = (state.SinceRun + 1) % own.Every;
            var first = Math.Max(state.Recent.First, snapshot - own.Window + 1);
            if (state.SinceRun == 0
                && Cluster(state.Recent.View(span.Axis, first, snapshot), cancellation) is { } found)
            {
                Match([.. found.Select(community => Renumber(community, first))], snapshot, updates);
            }
        }

        state.Recent.Forget(span.Last - own.Window + 2);
        return updates;
    }

    public byte[] Checkpoint() => Packing.Pack(state);

    private static Community Renumber(Community community, int origin) => community with
    {
        First = origin + community.First,
        Last = origin + community.Last,
        Members =
            [.. community.Members.Select(one => one with { First = origin + one.First, Last = origin + one.Last })],
    };

    /// <summary>The communities of a window, or null if the eigensolver does not converge on it.</summary>
    private IReadOnlyList<Community>? Cluster(TemporalGraph window, CancellationToken cancellation)
    {
        var graph = window.EdgeCount == 0 ? null : DynamicGraph.FromGraph(window);
        if (graph is null || graph.Spells().All(one => one.Spell.Value <= 0))
        {
            return [];
        }

        // One odd window must not stop the monitor, so a k that does not fit it is chosen from the data.
        var fits = options.K is not { } k
            || (new Territory(graph, options, cancellation) is var territory
                && k >= territory.Parts.Count && k <= territory.Names.Length);
        var steps = new CommunitiesSteps(graph, fits ? options : options with { K = null }, cancellation);
        try
        {
            var settings = new RunSettings { Threads = 1, Cancellation = cancellation };
            return ((CommunitiesResult)LocalDriver.Run(steps, settings)).Communities;
        }
        catch (InputException failure) when (failure.InnerException is NonConvergenceException)
        {
            return null;
        }
    }

    private void Match(List<Community> found, int snapshot, List<FindingUpdate> updates)
    {
        var members = found.ConvertAll(community =>
            community.Members.Where(one => one.Last == snapshot).Select(one => one.Vertex).ToArray());
        var (before, continued) = (state.Open, Pair(state.Open, members));
        state.Open = [];
        updates.AddRange(before.Where(open => !continued.ContainsValue(open))
            .Select(open => new FindingUpdate(snapshot, AlertKind.Closed, ModelJson.Parse<Community>(open.Finding))));
        foreach (var (index, community) in found.Index())
        {
            var earlier = continued.GetValueOrDefault(index);
            if (earlier is null && (members[index].Length < own.MinSize || community.Cohesion < own.MinScore))
            {
                continue;
            }

            var finding = community with
            {
                Id = earlier?.Id ?? Finding.IdOf("community", members[index][0], Words.Exact(snapshot)),
                First = earlier?.First ?? community.First,
                Start = earlier?.Start ?? community.Start,
            };
            state.Open.Add(new(finding.Id, finding.First, finding.Start, members[index], ModelJson.ToBytes(finding)));
            if (earlier is null || !earlier.Members.SequenceEqual(members[index]))
            {
                updates.Add(new(snapshot, earlier is null ? AlertKind.Opened : AlertKind.Updated, finding));
            }
        }
    }

    /// <summary>The finding that each new set of members continues, if any. The closest pairs go first.</summary>
    private static Dictionary<int, OpenCommunity> Pair(List<OpenCommunity> open, List<string[]> members)
    {
        var placeOf = members.Index().SelectMany(set => set.Item.Select(vertex => (vertex, set.Index))).ToDictionary();
        var pairs =
            from earlier in open
            from shared in earlier.Members.Where(placeOf.ContainsKey).CountBy(vertex => placeOf[vertex])
            let likeness = (double)shared.Value / (earlier.Members.Length + members[shared.Key].Length - shared.Value)
            where likeness >= LeastLikeness
            orderby likeness descending
            select (Earlier: earlier, Index: shared.Key);
        var (continued, taken) = (new Dictionary<int, OpenCommunity>(), new HashSet<string>());
        foreach (var (earlier, index) in pairs.Where(pair => !continued.ContainsKey(pair.Index)))
        {
            if (taken.Add(earlier.Id))
            {
                continued[index] = earlier;
            }
        }

        return continued;
    }
}

/// <summary>The checkpoint of a <see cref="CommunitiesMonitor"/>.</summary>
[MemoryPackable]
internal sealed partial class CommunitiesMonitorState
{
    public SpanCutter Cutter { get; init; } = new();

    public TrailingGraph Recent { get; init; } = new();

    /// <summary>The snapshots since the last clustering.</summary>
    public int SinceRun { get; set; }

    public List<OpenCommunity> Open { get; set; } = [];
}

/// <summary>An open finding: when it began, and its members and its JSON at the last clustering.</summary>
[MemoryPackable]
internal sealed partial record OpenCommunity(string Id, int First, string? Start, string[] Members, byte[] Finding);
