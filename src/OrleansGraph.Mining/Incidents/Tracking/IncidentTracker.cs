using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>What the tracking of one snapshot needs besides its own state.</summary>
/// <param name="Snapshot">The snapshot.</param>
/// <param name="Threshold">The evidence that opens an incident.</param>
/// <param name="Neighbourhood">The network.</param>
/// <param name="Rules">The rules of the metrics.</param>
internal sealed record TrackingContext(int Snapshot, double Threshold, Neighbourhood Neighbourhood, ScoringRules Rules)
{
    public Tuning Tuning => Rules.Tuning;
}

/// <summary>An incident that is no longer followed: it has closed, or was withdrawn as a part of another.</summary>
internal sealed record EndedIncident(OpenIncident Incident, AlertKind Kind);

/// <summary>
/// Joins the signals of one time and place into incidents, a snapshot at a time. A region of signals opens an incident
/// if it is strong enough, or else adds to one that it touches.
/// </summary>
[MemoryPackable]
internal sealed partial class IncidentTracker
{
    /// <summary>Troubles that touch are one if they began within so many snapshots, or within half their length.</summary>
    private const int Together = 2;

    /// <summary>Later trouble beside an incident is a new one if it is so many times as intense.</summary>
    private const double Escalation = 1.5;

    /// <summary>Where each signal that follows its series is: in an incident, or in none.</summary>
    private Dictionary<SignalKey, (Signal Signal, OpenIncident? Incident)>? index;

    /// <summary>Oldest first.</summary>
    public List<OpenIncident> Open { get; init; } = [];

    /// <summary>The signals that belong to no incident.</summary>
    [MemoryPackInclude]
    private List<Signal> Loose { get; init; } = [];

    private Dictionary<SignalKey, (Signal Signal, OpenIncident? Incident)> Index => index ??= Loose
        .Select(signal => (Signal: signal, Incident: (OpenIncident?)null))
        .Concat(Open.SelectMany(incident => incident.Signals.Select(signal => (signal, (OpenIncident?)incident))))
        .ToDictionary(entry => entry.Item1.Address);

    /// <summary>Takes in a snapshot's observations, and returns the incidents that end with it.</summary>
    public List<EndedIncident> Add(List<Observation> observations, TrackingContext context)
    {
        var ended = new List<EndedIncident>();
        observations.ForEach(observation => Take(observation, context));
        GatherGaps(context);
        foreach (var region in RegionsOf(Current(context.Snapshot), context))
        {
            Place(region, context, ended);
        }

        Loose.RemoveAll(signal => Index[signal.Address].Incident is not null
            || (context.Snapshot - signal.Last > Together && Index.Remove(signal.Address)));
        Open.ForEach(incident => Review(incident, context, ended));
        Open.RemoveAll(incident => ended.Exists(end => end.Incident == incident));
        return ended;
    }

    /// <summary>Links have a yardstick of their own, so theirs is measured against the threshold here.</summary>
    private static bool IsStrong(List<Signal> signals, TrackingContext context) =>
        signals.Exists(signal => signal.Ratio >= 1)
        || (signals.Exists(signal => signal.Key.Kind == SignalKind.Reading)
            && OpenIncident.Combine(signals.Select(signal => signal.RunScore), context.Tuning)
            >= context.Threshold + (signals.Exists(IsLasting) ? 0 : context.Tuning.Suddenness));

    private static bool IsLasting(Signal signal) => signal.Last > signal.RunFirst && signal.RunScore >= Tuning.Notable;

    private void Take(Observation observation, TrackingContext context)
    {
        var (key, mark) = observation;
        if (key.Kind == SignalKind.Reading && mark.Kind is MarkKind.Lingering or MarkKind.Returning or MarkKind.Accepted)
        {
            FollowShift(observation);
            return;
        }

        if (Index.TryGetValue(key, out var known) && mark.Kind == MarkKind.Unusual && known.Incident is { } incident
            && IsNewTrouble(known.Signal, mark, incident))
        {
            Retire(known.Signal, incident);
        }

        if (Index.TryGetValue(key, out known))
        {
            known.Signal.Add(observation);
        }
        else if (mark.Kind == MarkKind.Unusual)
        {
            var role = key.Kind == SignalKind.Reading ? context.Rules.Of(key.Name.Metric).Traits.Class : MetricClass.Resource;
            var signal = new Signal(key, role);
            signal.Add(observation);
            Loose.Add(signal);
            Index.Add(key, (signal, null));
        }
    }

    /// <summary>A shift goes on in the incident that its run belonged to. If that was none, it is none either.</summary>
    private void FollowShift(Observation observation)
    {
        var address = observation.Key with { Kind = SignalKind.Shift };
        if (!Index.ContainsKey(address) && Index.TryGetValue(observation.Key, out var run) && run.Incident is not null)
        {
            Index.Remove(observation.Key);
            Index.Add(address, run);
            run.Signal.IsShifted = true;
        }

        if (Index.TryGetValue(address, out var shifted))
        {
            shifted.Signal.Add(observation);
        }
    }

    /// <summary>
    /// Whether a run after a pause must earn its place anew. Only one of the incident's leading series resumes it.
    /// </summary>
    private static bool IsNewTrouble(Signal signal, Mark mark, OpenIncident incident) =>
        signal.Key.Kind == SignalKind.Reading && mark.RunFirst > signal.Last && mark.RunFirst > incident.Opened + Together
        && (!incident.Leads(signal) || mark.Excess > 3 * signal.Score
            || mark.RunFirst - signal.Last > incident.Patience);

    private void Retire(Signal signal, OpenIncident incident)
    {
        incident.Signals.Remove(signal);
        incident.Past.Add(signal);
        Index.Remove(signal.Address);
    }

    /// <summary>All feeds that lack rows at one time are one incident.</summary>
    private void GatherGaps(TrackingContext context)
    {
        var gaps = Loose.FindAll(signal => signal.Key.Kind == SignalKind.Gap);
        if (gaps.Count > 0)
        {
            Join(gaps, Open.Find(incident => incident.IsGap) ?? Begin(gaps, context));
        }
    }

    /// <summary>The signals that are unusual now or were just before, or none if no loose one is worth a look.</summary>
    private List<Signal> Current(int snapshot)
    {
        var loose = Loose.FindAll(signal => IsCurrent(signal) && Index[signal.Address].Incident is null);
        if (Open.Count < 2 && !loose.Exists(signal => signal.RunScore >= Tuning.Notable))
        {
            return [];
        }

        loose.AddRange(Open.SelectMany(incident => incident.Signals).Where(IsCurrent));
        loose.Sort((a, b) => SignalKey.Order.Compare(a.Key, b.Key));
        return loose;

        bool IsCurrent(Signal signal) => signal.Key.Kind != SignalKind.Gap && snapshot - signal.Last <= 1
            && signal.State is MarkKind.Unusual or MarkKind.Calm
            && (signal.Key.Kind == SignalKind.Reading || signal.State == MarkKind.Unusual);
    }

    private List<List<Signal>> RegionsOf(List<Signal> signals, TrackingContext context) => signals.Count == 0
        ? []
        : SignalRegions.Find(signals, context.Neighbourhood, context.Tuning, connected =>
            connected.Exists(signal => Index[signal.Address].Incident is not null) || IsStrong(connected, context));

    private void Place(List<Signal> region, TrackingContext context, List<EndedIncident> ended)
    {
        var fresh = region.FindAll(signal => Index[signal.Address].Incident is null);
        var touched = Open.FindAll(incident => region.Exists(signal => Index[signal.Address].Incident == incident));
        if (touched.Count == 0)
        {
            if (IsStrong(region, context))
            {
                Join(region, Begin(region, context));
            }

            return;
        }

        var host = Merge(touched, ended);
        if (fresh.Count == 0)
        {
            return;
        }

        var (snapshot, first) = (context.Snapshot, host.First);
        var later = fresh.FindAll(signal => signal.RunFirst > first + Together);
        var intensity = OpenIncident.Intensity(host.Signals, snapshot, context.Tuning);
        foreach (var part in RegionsOf(later, context))
        {
            if (IsStrong(part, context) && OpenIncident.Intensity(part, snapshot, context.Tuning) > Escalation * intensity)
            {
                Join(part, Begin(part, context));
            }
        }

        // Later trouble waits a snapshot, in which it may prove to be an incident of its own.
        Join(
            fresh.FindAll(signal => Index[signal.Address].Incident is null && signal.RunScore >= Tuning.Notable
                && (!later.Contains(signal) || (intensity > 0 && signal.RunFirst < snapshot))),
            host);
    }

    /// <summary>Folds the incidents that began together into the oldest, and returns the youngest that is left.</summary>
    private OpenIncident Merge(List<OpenIncident> touched, List<EndedIncident> ended)
    {
        var host = touched[0];
        foreach (var other in touched.Skip(1))
        {
            if (Math.Abs(other.First - host.First) > Math.Max(Together, (other.Last - other.First) / 2))
            {
                host = other;
                continue;
            }

            Join(other.Signals, host);
            host.Past.AddRange(other.Past);
            host.Last = Math.Max(host.Last, other.Last);
            Open.Remove(other);
            ended.Add(new EndedIncident(other, AlertKind.Withdrawn));
        }

        return host;
    }

    private OpenIncident Begin(List<Signal> signals, TrackingContext context)
    {
        var (kind, (metric, source, target)) = signals.MaxBy(signal => signal.RunScore)!.Key;
        var incident = new OpenIncident
        {
            Id = Finding.IdOf("incident", Words.Exact(context.Snapshot), $"{kind}", metric, source, target ?? ""),
            Opened = context.Snapshot,
            Threshold = context.Threshold,
            Last = signals.Max(signal => signal.Last),
        };
        Open.Add(incident);
        return incident;
    }

    private void Join(List<Signal> signals, OpenIncident incident)
    {
        incident.Signals.AddRange(signals);
        signals.ForEach(signal => Index[signal.Address] = (signal, incident));
    }

    private void Review(OpenIncident incident, TrackingContext context, List<EndedIncident> ended)
    {
        incident.Review(context.Snapshot, context.Tuning);
        var patience = incident.Patience;
        var isStirring = incident.Signals.Exists(signal => signal.Last == context.Snapshot);
        var hasEnded = context.Snapshot - incident.Last >= patience + (isStirring ? 1 : 0);
        foreach (var signal in incident.Signals.FindAll(signal => hasEnded || context.Snapshot - signal.Last > 2 * patience))
        {
            Retire(signal, incident);
        }

        if (hasEnded)
        {
            ended.Add(new EndedIncident(incident, AlertKind.Closed));
        }
    }
}
