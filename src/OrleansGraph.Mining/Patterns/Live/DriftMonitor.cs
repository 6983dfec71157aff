using MemoryPack;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Follows the typical structure. Each group's median is compared with the one that was last reported, not with the
/// one before it, so slow drift adds up. One finding is open at a time.
/// </summary>
internal sealed class DriftMonitor(DriftOptions options, DriftMonitorOptions own, byte[] checkpoint) : IMonitor
{
    /// <summary>Best patterns that differ from their median by more of its size than this are chance.</summary>
    private const double WidestSpread = 0.25;

    private readonly DriftMonitorState state = Packing.Resume<DriftMonitorState>(checkpoint);

    public static MonitorKind Kind { get; } = MonitorKind.Of<DriftOptions, DriftMonitorOptions, PatternMedian>(
        DriftResult.Name,
        [LabelledRows.Part],
        DriftMonitorOptions.Parse,
        (options, own, checkpoint) => new DriftMonitor(options, own, checkpoint));

    public IReadOnlyList<FindingUpdate> Advance(ClosedSpan span, CancellationToken cancellation)
    {
        var (increments, updates) = (new SpanIncrements(span), new List<FindingUpdate>());
        for (var snapshot = span.First; snapshot <= span.Last; snapshot++)
        {
            cancellation.ThrowIfCancellationRequested();
            Observe(state.Increments.Add(increments, snapshot, own.Window), cancellation);
            if (++state.Seen == options.Group)
            {
                // A gap in the data says nothing about its structure.
                updates.AddRange(state.HasLinks ? Compare(span.Axis, snapshot, cancellation) : []);
                (state.Seen, state.HasLinks) = (0, false);
                state.Group.Clear();
            }
        }

        return updates;
    }

    public byte[] Checkpoint() => Packing.Pack(state);

    private void Observe(LabelledGraph graph, CancellationToken cancellation)
    {
        var (ranking, sightings) =
            state.Ranking.Add(HostGraph.Of(graph, options), graph, options, options.Leaders, cancellation);
        var last = graph.Axis.Count - 1;
        state.HasLinks |= graph.LinksOf(last).Start.Value < graph.Links.Length;
        if (options.Ranking == Ranking.Global)
        {
            state.Group.Clear();
        }

        state.Group.AddRange(Observation.After(ranking, sightings, graph.SizeOf(last), options).Select(one =>
            new NamedObservation(NamedPattern.Of(one.Pattern, graph.Labels), one.Instances, one.IncrementSize)));
    }

    private List<FindingUpdate> Compare(LiveAxis live, int snapshot, CancellationToken cancellation)
    {
        var labels = NamedPattern.Sorted(
            state.Group.SelectMany(one => one.Pattern.Labels).Concat(state.Reported?.Labels ?? []));
        var patterns = PatternWeights.Of(
            state.Group.ConvertAll(one => new Observation(one.Pattern.In(labels)!, one.Instances, one.IncrementSize)));
        var median = MedianGraph.Of(patterns, new SeededRandom(options.Seed), new(0, null, cancellation));
        var isTypical = median.Graph.Size > 0
            && (options.Ranking == Ranking.Global || median.Spread <= WidestSpread * median.Graph.Size);
        var distance = state.Reported is null
            ? 0
            : ErrorCorrectingIsomorphism.Distance(state.Reported.In(labels)!, median.Graph).Total;
        var open = state.Open is null ? null : ModelJson.Parse<PatternMedian>(state.Open);
        if (open is not null && isTypical && distance <= options.Tolerance)
        {
            state.Open = ModelJson.ToBytes(open with { Last = snapshot, End = live.StartOf(snapshot + 1) });
            return [];
        }

        List<FindingUpdate> updates = open is null ? [] : [new(snapshot, AlertKind.Closed, open)];
        state.Open = null;
        if (isTypical)
        {
            var first = snapshot - options.Group + 1;
            var finding = new MedianDescription(live.Slice(first, snapshot).CalledFrom(first), labels, options.Ranking)
                .Describe(median, patterns, 0, options.Group - 1, distance);
            (state.Reported, state.Open) = (NamedPattern.Of(median.Graph, labels), ModelJson.ToBytes(finding));
            updates.Add(new(snapshot, AlertKind.Opened, finding));
        }

        return updates;
    }
}

/// <summary>The checkpoint of a <see cref="DriftMonitor"/>.</summary>
[MemoryPackable]
internal sealed partial class DriftMonitorState
{
    public TrailingIncrements Increments { get; init; } = new();

    public TrailingRanking Ranking { get; init; } = new();

    /// <summary>The patterns of the group so far.</summary>
    public List<NamedObservation> Group { get; init; } = [];

    /// <summary>The increments of the group so far.</summary>
    public int Seen { get; set; }

    /// <summary>Whether any of them had an edge.</summary>
    public bool HasLinks { get; set; }

    /// <summary>The median that was reported last.</summary>
    public NamedPattern? Reported { get; set; }

    /// <summary>The JSON of its finding, unless that has closed.</summary>
    public byte[]? Open { get; set; }
}

/// <summary>An <see cref="Observation"/> with the text of its labels.</summary>
[MemoryPackable]
internal sealed partial record NamedObservation(NamedPattern Pattern, int Instances, long IncrementSize);
