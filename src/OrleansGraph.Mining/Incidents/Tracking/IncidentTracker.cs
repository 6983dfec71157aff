using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>What the tracking of one snapshot needs besides its own state.</summary>
/// <param name="Snapshot">The snapshot.</param>
/// <param name="Threshold">The evidence that opens an incident.</param>
/// <param name="Neighbourhood">The network.</param>
/// <param name="Rules">The rules of the metrics.</param>
internal sealed record TrackingContext(int Snapshot, double Threshold, Neighbourhood Neighbourhood, ScoringRules Rules)
{
    /// <summary>The series that have a reading in it.</summary>
    public required long Series { get; init; }

    /// <summary>Whether it lacks many of its usual rows.</summary>
    public required bool IsInGap { get; init; }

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
    /// <summary>Troubles that touch are one if they began within so many snapshots, or half their length.</summary>
    private const int Together = 2;

    /// <summary>Later trouble beside an incident is a new one if it is so many times as intense.</summary>
    private const double Escalation = 1.5;

    /// <summary>An incident whose series have stopped reporting waits so many snapshots for them.</summary>
    private const int LongestSilence = 48;

    private Dictionary<SignalKey, Signal>? followed;

    /// <summary>Oldest first.</summary>
    public List<OpenIncident> Open { get; init; } = [];

    /// <summary>The signals that belong to no incident.</summary>
    [MemoryPackInclude]
    private List<Signal> Loose { get; init; } = [];

    /// <summary>The signals that get observations, by their addresses.</summary>
    private Dictionary<SignalKey, Signal> Followed => followed ??= Restore();

    /// <summary>Takes in a snapshot's observations, and returns the incidents that end with it.</summary>
    public List<EndedIncident> Add(List<Observation> observations, TrackingContext context)
    {
        var ended = new List<EndedIncident>();
        followed ??= Restore();
        observations.ForEach(observation => Take(observation, context));
        Open.ForEach(incident => incident.Retire(signal => signal.Incident is null));
        GatherGaps(context);
        foreach (var region in RegionsOf(Current(context.Snapshot), context))
        {
            Place(region, context, ended);
        }

        Loose.RemoveAll(signal => signal.Incident is not null
            || (context.Snapshot - signal.Last > Together && Followed.Remove(signal.Address)));
        Open.RemoveAll(incident => HasEnded(incident, context, ended));
        return ended;
    }

    /// <summary>Links have a yardstick of their own, and only add to readings if they do not pass it.</summary>
    private static bool IsStrong(List<Signal> signals, TrackingContext context)
    {
        var length = signals.Where(signal => signal.RunScore >= Tuning.Notable)
            .Select(signal => signal.Last - signal.RunFirst + 1)
            .Append(1)
            .Max();
        var needed = context.Threshold + context.Tuning.SurchargeFor(length, context.Series);
        return signals.Exists(signal => signal.Ratio >= 1)
            || (signals.Exists(signal => signal.Key.Kind == SignalKind.Reading && signal.RunScore >= Tuning.Notable)
                && OpenIncident.Combine(signals.Select(signal => signal.RunScore), context.Tuning) >= needed);
    }

    /// <summary>
    /// Whether a run after a pause must earn its place anew. It resumes its incident only if its series is a leading
    /// one, the pause was short or had no readings, and it is no worse than before.
    /// </summary>
    private static bool IsNewTrouble(Signal signal, Mark mark, OpenIncident incident) =>
        signal.Key.Kind == SignalKind.Reading && mark.Kind == MarkKind.Unusual
        && mark.RunFirst > Math.Max(signal.Last, incident.Opened + Together)
        && (!incident.Leads(signal) || mark.Excess > 3 * signal.Score
            || (mark.RunFirst - signal.Last > incident.Patience && !incident.IsUnheard));

    private static List<List<Signal>> RegionsOf(List<Signal> signals, TrackingContext context) => signals.Count == 0
        ? []
        : SignalRegions.Find(signals, context.Neighbourhood, context.Tuning, connected =>
            connected.Exists(signal => signal.Incident != connected[0].Incident)
            || (connected[0].Incident is null && IsStrong(connected, context)));

    private static void Join(List<Signal> signals, OpenIncident incident)
    {
        signals.ForEach(signal => signal.Incident = incident);
        incident.Add(signals);
    }

    private Dictionary<SignalKey, Signal> Restore()
    {
        Open.ForEach(incident => incident.Signals.ForEach(signal => signal.Incident = incident));
        return Loose.Concat(Open.SelectMany(incident => incident.Signals)).ToDictionary(signal => signal.Address);
    }

    private void Take(Observation observation, TrackingContext context)
    {
        var (key, mark) = observation;
        if (key.Kind == SignalKind.Reading
            && mark.Kind is MarkKind.Lingering or MarkKind.Returning or MarkKind.Accepted)
        {
            FollowShift(observation);
            return;
        }

        if (Followed.TryGetValue(key, out var signal) && signal.Incident is { } incident
            && IsNewTrouble(signal, mark, incident))
        {
            Release(signal);
            signal = null;
        }

        if (signal is null && mark.Kind == MarkKind.Unusual)
        {
            var isReading = key.Kind == SignalKind.Reading;
            signal = new Signal(key, isReading ? context.Rules.Of(key.Name.Metric).Traits.Class : MetricClass.Resource);
            Loose.Add(signal);
            Followed.Add(key, signal);
        }

        signal?.Add(observation);
    }

    /// <summary>A shift goes on in the incident that its run belonged to. If that was none, it is none too.</summary>
    private void FollowShift(Observation observation)
    {
        var address = observation.Key with { Kind = SignalKind.Shift };
        if (!Followed.ContainsKey(address) && Followed.GetValueOrDefault(observation.Key) is { Incident: not null } run)
        {
            Followed.Remove(observation.Key);
            Followed.Add(address, run);
            run.IsShifted = true;
        }

        Followed.GetValueOrDefault(address)?.Add(observation);
    }

    /// <summary>Stops following a signal of an incident. The incident must then retire it.</summary>
    private void Release(Signal signal)
    {
        Followed.Remove(signal.Address);
        signal.Incident = null;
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

    /// <summary>The signals that are unusual now or were just before, or none if nothing can come of them.</summary>
    private List<Signal> Current(int snapshot)
    {
        var current = Loose.FindAll(signal => signal.Incident is null && IsCurrent(signal));
        if (Open.Count < 2 && !current.Exists(signal => signal.RunScore >= Tuning.Notable))
        {
            return [];
        }

        current.AddRange(Open.SelectMany(incident => incident.Signals).Where(IsCurrent));
        current.Sort((a, b) => SignalKey.Order.Compare(a.Address, b.Address));
        return current;

        bool IsCurrent(Signal signal) => signal.Key.Kind != SignalKind.Gap && snapshot - signal.Last <= 1
            && (signal.State == MarkKind.Unusual || signal is { State: MarkKind.Calm, Key.Kind: SignalKind.Reading });
    }

    private void Place(List<Signal> region, TrackingContext context, List<EndedIncident> ended)
    {
        var touched = region.Select(signal => signal.Incident).ToHashSet();
        var fresh = region.FindAll(signal => signal.Incident is null);
        if (fresh.Count < region.Count)
        {
            Extend(Merge(Open.FindAll(touched.Contains), ended), fresh, context);
        }
        else if (IsStrong(region, context))
        {
            Join(region, Begin(region, context));
        }
    }

    /// <summary>Adds loose signals to an incident that they touch, unless they make a worse one of their own.</summary>
    private void Extend(OpenIncident host, List<Signal> fresh, TrackingContext context)
    {
        var (snapshot, tuning) = (context.Snapshot, context.Tuning);
        var intensity = OpenIncident.Intensity(host.Signals, snapshot, tuning);
        foreach (var part in RegionsOf(fresh.FindAll(IsLater), context))
        {
            if (IsStrong(part, context) && OpenIncident.Intensity(part, snapshot, tuning) > Escalation * intensity)
            {
                Join(part, Begin(part, context));
            }
        }

        // Later trouble waits a snapshot, in which it may prove to be an incident of its own.
        var joining = fresh.FindAll(signal => signal is { Incident: null, RunScore: >= Tuning.Notable }
            && (!IsLater(signal) || (intensity > 0 && signal.RunFirst < snapshot)));
        if (joining.Count > 0)
        {
            Join(joining, host);
        }

        bool IsLater(Signal signal) => signal.RunFirst > host.First + Together;
    }

    /// <summary>Folds incidents that began together into the oldest, and returns the youngest that is left.</summary>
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

            other.Signals.ForEach(signal => signal.Incident = host);
            host.Absorb(other);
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
        };
        Open.Add(incident);
        return incident;
    }

    /// <summary>Reviews an incident, lets go of its signals that have long been quiet, and closes it if due.</summary>
    private bool HasEnded(OpenIncident incident, TrackingContext context, List<EndedIncident> ended)
    {
        var snapshot = context.Snapshot;
        incident.Review(snapshot, context.Tuning);
        incident.Listen(snapshot, context.Rules);
        if (incident.IsUnheard && (context.IsInGap || snapshot - incident.Last < LongestSilence))
        {
            return false;
        }

        var isStirring = incident.Signals.Exists(signal => signal.Last == snapshot);
        var hasEnded = snapshot - incident.Last >= incident.Patience + (isStirring ? 1 : 0);
        incident.Signals.FindAll(signal => hasEnded || snapshot - signal.Last > 2 * incident.Patience).ForEach(Release);
        incident.Retire(signal => signal.Incident is null);
        if (hasEnded)
        {
            ended.Add(new EndedIncident(incident, AlertKind.Closed));
        }

        return hasEnded;
    }
}
