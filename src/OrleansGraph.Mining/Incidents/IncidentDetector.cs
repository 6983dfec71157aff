using System.Runtime.InteropServices;
using MemoryPack;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The state of an <see cref="IncidentDetector"/>. It is bounded by the graph's size, not by its history.</summary>
[MemoryPackable]
internal sealed partial class DetectorState
{
    public PresenceTracker Links { get; init; } = new(Family.Links);

    public PresenceTracker Series { get; init; } = new(Family.Series);

    public PresenceTracker Vertices { get; init; } = new(Family.Vertices);

    /// <summary>The series with a reading at each vertex that has any.</summary>
    public Dictionary<string, int> Reporting { get; init; } = [];

    public Dictionary<string, Newcomers> Newcomers { get; init; } = [];

    /// <summary>For each metric that has had a mark at a vertex.</summary>
    public Dictionary<string, Restlessness> RestlessVertices { get; init; } = [];

    public Dictionary<string, Restlessness> RestlessEdges { get; init; } = [];

    public IncidentTracker Incidents { get; init; } = new();

    /// <summary>The fixed network.</summary>
    [MemoryPackAllowSerialize]
    public Edge[] Network { get; set; } = [];

    /// <summary>The metrics that edges have had.</summary>
    public HashSet<string> EdgeMetrics { get; init; } = [];

    /// <summary>Whether the latest snapshot had any rows.</summary>
    [MemoryPackIgnore]
    public bool HasRows => Links.Rows + Series.Rows > 0;
}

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

    /// <summary>Whether the first and the last snapshot may hold only a part of their rows, as those of a file do.</summary>
    public bool HasRaggedEnds { get; init; }

    /// <summary>Whether the last snapshot was not judged, because it looked incomplete.</summary>
    public bool HasSkippedLast { get; private set; }

    /// <summary>A state that has learnt the usual churn from the start of a file, so that the start can be judged.</summary>
    public static DetectorState Rehearse(DetectorSpan span, ScoringRules rules, CancellationToken cancellation)
    {
        var trial = new IncidentDetector(new DetectorState(), rules, isDirected: false);
        trial.state.Links.Roster.Watcher = null;
        for (var snapshot = 0; snapshot < span.Calendar.Rehearsal; snapshot++)
        {
            cancellation.ThrowIfCancellationRequested();
            trial.ObservePresence(span, snapshot);
            if (snapshot < Restlessness.Memory)
            {
                trial.ObserveReadings(span, snapshot, isPartial: false, threshold: 1);
            }
        }

        return new DetectorState
        {
            Links = new(Family.Links) { Churn = trial.state.Links.Churn },
            Series = new(Family.Series) { Churn = trial.state.Series.Churn },
            Vertices = new(Family.Vertices) { Churn = trial.state.Vertices.Churn },
            RestlessVertices = trial.state.RestlessVertices,
            RestlessEdges = trial.state.RestlessEdges,
            Newcomers = trial.state.Newcomers,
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

    /// <summary>Takes in the next snapshot, and returns the incidents that end with it.</summary>
    /// <param name="span">The span that holds it.</param>
    /// <param name="snapshot">The snapshot.</param>
    /// <param name="judges">Whether there is enough history to raise incidents.</param>
    public List<EndedIncident> Add(DetectorSpan span, int snapshot, bool judges)
    {
        ObservePresence(span, snapshot);
        var isLast = HasRaggedEnds && snapshot == span.Calendar.Last;
        if (isLast && observations.RemoveAll(own => own.Key.Kind == SignalKind.Gap && own.Mark.RunFirst == snapshot) > 0)
        {
            HasSkippedLast = true;
        }

        var isPartial = state.Links.IsInGap || state.Series.IsInGap || isLast || (HasRaggedEnds && snapshot == 0);
        state.EdgeMetrics.UnionWith(span.EdgeMetricsFrom(snapshot));
        var series = state.Series.Roster.Count + ((long)state.Links.Roster.Count * state.EdgeMetrics.Count);
        var context = new TrackingContext(snapshot, rules.Tuning.ThresholdFor(series), Neighbourhood, rules);
        ObserveReadings(span, snapshot, isPartial, context.Threshold);
        return state.Incidents.Add(judges ? observations : [], context);
    }

    private void ObservePresence(DetectorSpan span, int snapshot)
    {
        observations.Clear();
        var context = new PresenceContext(snapshot, span.Calendar, rules.Tuning, observations);
        var series = span.SeriesChanges[snapshot];
        state.Links.Add(span.LinkChanges[snapshot], context);
        state.Series.Add(series, context);
        state.Vertices.Add(VertexChanges(series), context);
    }

    /// <summary>The vertices that get their first series or lose their last. Changes come vertex by vertex.</summary>
    private List<PresenceChange> VertexChanges(IReadOnlyList<PresenceChange> series)
    {
        var changes = new List<PresenceChange>();
        foreach (var (vertex, step) in series.AggregateBy(change => change.Item.Source, 0, (sum, change) => sum + (change.IsUp ? 1 : -1)))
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
            var own = rules.Of(name.Metric);
            var judged = given.Kind == MarkKind.Newcomer
                ? Of(state.Newcomers, name.Metric).Judge(given, own, teaches: --newcomers % stride == 0)
                : given;
            if (judged is not { } mark)
            {
                continue;
            }

            if (mark.Kind == MarkKind.Unusual)
            {
                if (isPartial && own.Traits.Counts && !mark.Point.IsHigh)
                {
                    continue;
                }

                mark = Of(name.Target is null ? state.RestlessVertices : state.RestlessEdges, name.Metric).Damp(mark, rules.Tuning.Restlessness * threshold, rules.Tuning.RQ);
            }

            observations.Add(new Observation(new SignalKey(SignalKind.Reading, name), mark));
        }

        foreach (var metric in state.RestlessVertices.Values.Concat(state.RestlessEdges.Values))
        {
            metric.EndSnapshot();
        }

        static T Of<T>(Dictionary<string, T> byMetric, string metric)
            where T : new() => CollectionsMarshal.GetValueRefOrAddDefault(byMetric, metric, out _) ??= new T();
    }
}
