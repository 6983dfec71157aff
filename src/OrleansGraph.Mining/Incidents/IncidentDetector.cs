using System.Runtime.InteropServices;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// The part of the analysis that sees the whole graph, a snapshot at a time: it takes the few marks that the scoring
/// left and the changes of presence, and follows the incidents that they make.
/// </summary>
internal sealed class IncidentDetector
{
    private readonly DetectorState state;
    private readonly ScoringRules rules;
    private readonly List<Observation> observations = [];

    public IncidentDetector(DetectorState state, ScoringRules rules, bool isDirected)
    {
        this.state = state;
        this.rules = rules;
        Neighbourhood = new Neighbourhood(isDirected);
        state.Links.Roster.Watcher = (link, isKnown) => Neighbourhood.Change(link.Source, link.Target!, isKnown);
        foreach (var link in state.Links.Roster.Known)
        {
            Neighbourhood.Change(link.Source, link.Target!, isAdded: true);
        }

        Array.ForEach(state.Network, edge => Neighbourhood.Change(edge.Source, edge.Target, isAdded: true));
    }

    public Neighbourhood Neighbourhood { get; }

    public IReadOnlyList<OpenIncident> Open => state.Incidents.Open;

    /// <summary>Whether the last snapshot looked incomplete, and so was not taken for a gap.</summary>
    public bool HasSkippedLast { get; private set; }

    /// <summary>For a file: whether its last snapshot may hold only a part of its rows.</summary>
    private bool MayEndPartway { get; init; }

    /// <summary>For a file, its snapshots. A monitor allows for those that it has seen.</summary>
    private int? Length { get; init; }

    /// <summary>One that has learnt what is usual from the start of a file, so that the start can be judged.</summary>
    public static IncidentDetector ForFile(
        MetricGraph graph, DetectorSpan span, ScoringRules rules, CancellationToken cancellation)
    {
        var trial = new IncidentDetector(new DetectorState(), rules, graph.Directed);
        trial.UseNetwork(graph.Network);
        for (var snapshot = 0; snapshot < span.Calendar.Rehearsal; snapshot++)
        {
            cancellation.ThrowIfCancellationRequested();
            var threshold = trial.ObservePresence(span, snapshot);
            if (snapshot < Damping.Memory)
            {
                trial.ObserveReadings(span, snapshot, isPartial: false, threshold);
            }
        }

        return new IncidentDetector(trial.state.Rewound(), rules, graph.Directed)
        {
            MayEndPartway = graph.Axis.Clock is not null && graph.Links is null or { HasTimes: true },
            Length = graph.Axis.Count,
        };
    }

    public void UseNetwork(Edge[] network)
    {
        if (!network.AsSpan().SequenceEqual(state.Network))
        {
            Array.ForEach(state.Network, edge => Neighbourhood.Change(edge.Source, edge.Target, isAdded: false));
            Array.ForEach(network, edge => Neighbourhood.Change(edge.Source, edge.Target, isAdded: true));
            state.Network = network;
        }
    }

    /// <summary>Takes in the next snapshot of a span, and returns the incidents that end with it.</summary>
    public List<EndedIncident> Add(DetectorSpan span, int snapshot)
    {
        var threshold = ObservePresence(span, snapshot);
        var isLast = MayEndPartway && snapshot == span.Calendar.Last;
        if (isLast)
        {
            HasSkippedLast =
                observations.RemoveAll(own => own.Key.Kind == SignalKind.Gap && own.Mark.RunFirst == snapshot) > 0;
        }

        var isPartial = state.Links.IsInGap || state.Series.IsInGap || isLast || state.Snapshots <= 1;
        ObserveReadings(span, snapshot, isPartial, threshold);
        var isReady = Length is not null || state.Snapshots > Tuning.WarmUp;
        var context = new TrackingContext(snapshot, threshold, Neighbourhood, rules)
        {
            Series = state.SeriesCount,
            IsInGap = state.Links.IsInGap || state.Series.IsInGap,
        };
        return state.Incidents.Add(isReady ? observations : [], context);
    }

    /// <summary>Begins a snapshot with what came and went, and returns the evidence that opens an incident.</summary>
    private double ObservePresence(DetectorSpan span, int snapshot)
    {
        state.EdgeMetrics.UnionWith(span.EdgeMetricsFrom(snapshot));
        var threshold = rules.Tuning.ThresholdFor(state.SeriesCount, Length ?? state.Snapshots);
        observations.Clear();
        var context = new PresenceContext(snapshot, span.Calendar, rules.Tuning, threshold, observations);
        state.Links.Add(span.LinkChanges[snapshot], context);
        state.Series.Add(span.SeriesChanges[snapshot], context);
        state.Vertices.Add(VertexChanges(span.SeriesChanges[snapshot]), context);
        state.Snapshots += state.Snapshots > 0 || state.Links.Rows + state.Series.Rows > 0 ? 1 : 0;
        return threshold;
    }

    /// <summary>The vertices that get their first series or lose their last. Changes come vertex by vertex.</summary>
    private List<PresenceChange> VertexChanges(IReadOnlyList<PresenceChange> series)
    {
        var changes = new List<PresenceChange>();
        var steps = series.AggregateBy(change => change.Item.Source, 0, (sum, change) => sum + (change.IsUp ? 1 : -1));
        foreach (var (vertex, step) in steps)
        {
            state.Reporting.Remove(vertex, out var before);
            if (before + step > 0)
            {
                state.Reporting.Add(vertex, before + step);
            }

            if (before > 0 != before + step > 0)
            {
                changes.Add(new PresenceChange(new SeriesName("", vertex, null), IsUp: before == 0));
            }
        }

        return changes;
    }

    /// <param name="span">The span.</param>
    /// <param name="snapshot">The snapshot.</param>
    /// <param name="isPartial">Whether rows may be missing from it, which makes every count low.</param>
    /// <param name="threshold">The evidence that opens an incident.</param>
    private void ObserveReadings(DetectorSpan span, int snapshot, bool isPartial, double threshold)
    {
        var newcomers = 0;
        foreach (ref readonly var mark in span.MarksAt(snapshot))
        {
            newcomers += mark.Kind == MarkKind.Newcomer ? 1 : 0;
        }

        var stride = 1 + (newcomers / Newcomers.SampleSize);
        foreach (ref readonly var given in span.MarksAt(snapshot))
        {
            var name = span.Series[given.Series];
            var judged = given.Kind == MarkKind.Newcomer
                ? NewcomersOf(name.Metric).Judge(given, rules.Of(name.Metric), teaches: --newcomers % stride == 0)
                : given;
            if (judged is { } mark && !(isPartial && IsLowCount(name, mark)))
            {
                observations.Add(new Observation(new SignalKey(SignalKind.Reading, name), mark));
            }
        }

        state.Damping.Apply(observations, Neighbourhood, rules.Tuning.Restlessness * threshold);
    }

    private Newcomers NewcomersOf(string metric) =>
        CollectionsMarshal.GetValueRefOrAddDefault(state.Newcomers, metric, out _) ??= new Newcomers();

    private bool IsLowCount(SeriesName name, Mark mark) =>
        mark is { Kind: MarkKind.Unusual, Point.IsHigh: false } && rules.Of(name.Metric).Traits.Counts;
}
