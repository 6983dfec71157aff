using System.Globalization;
using OrleansGraph.Incidents;

namespace OrleansGraph.Mining.Incidents;

/// <summary>Turns a tracked incident into a finding, with its suspects, its evidence and its extent.</summary>
/// <param name="neighbourhood">The network.</param>
/// <param name="rules">The rules of the metrics.</param>
/// <param name="axisOf">Gives one snapshot as an axis of its own.</param>
internal sealed class IncidentDescription(Neighbourhood neighbourhood, ScoringRules rules, Func<int, TimeAxis> axisOf)
{
    private const int MostSuspects = 10;
    private const int MostEvidence = 20;

    private readonly IncidentWording wording = new(neighbourhood.IsDirected, rules);

    /// <param name="incident">The incident.</param>
    /// <param name="isOngoing">Whether it has not been seen to end.</param>
    public Incident Describe(OpenIncident incident, bool isOngoing)
    {
        var (first, last) = (incident.First, Math.Max(incident.First, incident.Last));
        var all = incident.All.OrderByDescending(signal => signal.Score).ThenBy(signal => signal.Key, SignalKey.Order);
        List<Signal> signals =
            [.. all.Where((signal, rank) => rank == 0 || (signal.Last >= first && signal.First <= last))];
        var culprits = incident.IsGap ? [] : Blame.Of(signals, first, neighbourhood);
        var (score, severity) = IncidentWeight.Of(signals, incident.Threshold, rules);
        var (vertices, edges) = incident.IsGap ? ([], []) : Extent(signals, culprits);
        var described = new Incident
        {
            Id = incident.Id,
            Summary = "",
            First = first,
            Last = last,
            Start = axisOf(first).StartOf(0),
            End = axisOf(last).EndOf(0),
            Kind = KindOf(signals[0]),
            Severity = severity,
            Score = Math.Round(score, 2),
            Ongoing = isOngoing,
            BecameUsual = !isOngoing
                && (incident.IsUnheard || signals.Exists(one => one.State == MarkKind.Accepted && one.Last >= last)),
            Peak = Math.Clamp(incident.Peak, first, last),
            Suspects = SuspectsOf(culprits),
            Evidence = [.. Shown(signals, culprits).Select(signal => EvidenceOf(signal, first, last))],
            Vertices = vertices,
            Edges = edges,
        };
        return described with { Summary = wording.Summary(described, signals, culprits, axisOf) };
    }

    private static IncidentKind KindOf(Signal strongest) => strongest.Key.Kind switch
    {
        SignalKind.Reading => IncidentKind.Readings,
        SignalKind.Gap or SignalKind.Silence => IncidentKind.Gap,
        _ => IncidentKind.Links,
    };

    /// <summary>A float as a short decimal that JSON can hold.</summary>
    private static double Plain(float value) => float.IsNaN(value) ? 0 : double.Parse(
        Math.Clamp(value, float.MinValue, float.MaxValue).ToString("G7", CultureInfo.InvariantCulture),
        CultureInfo.InvariantCulture);

    private static Evidence EvidenceOf(Signal signal, int first, int last)
    {
        var (metric, source, target) = signal.Key.Name;
        return new Evidence
        {
            Vertex = target is null && signal.Key.Kind != SignalKind.Gap ? source : null,
            Edge = target is null ? null : new Edge(source, target),
            Metric = metric,
            First = Math.Clamp(signal.First, first, last),
            Last = Math.Clamp(signal.Last, first, last),
            Observed = Plain(signal.Peak.Value),
            Usual = Plain(signal.Peak.Usual),
            Score = Math.Round(signal.Score, 2),
            Course = signal.Course.ConvertAll(point => new EvidencePoint(
                point.Snapshot, Plain(point.Value), Plain(point.Usual), Plain(point.Low), Plain(point.High))),
        };
    }

    /// <summary>The strongest signal of each series, and those on which the first suspects rest.</summary>
    private static IEnumerable<Signal> Shown(List<Signal> signals, List<Culprit> culprits)
    {
        var needed = culprits.Take(3).Select(culprit => culprit.Signal).OfType<Signal>();
        var shown = needed.Concat(signals).DistinctBy(signal => signal.Key).Take(MostEvidence).ToHashSet();
        return signals.Where(shown.Contains);
    }

    private Suspect[] SuspectsOf(List<Culprit> culprits)
    {
        var total = culprits.Sum(culprit => culprit.Weight);
        return
        [
            .. culprits.Take(MostSuspects).Select(culprit => new Suspect
            {
                Vertex = culprit.Vertex,
                Score = total > 0 ? Math.Round(culprit.Weight / total, 4) : 0,
                Reason = wording.Reason(culprit),
            }),
        ];
    }

    private (string[] Vertices, Edge[] Edges) Extent(List<Signal> signals, List<Culprit> culprits)
    {
        var edges = signals.Select(signal => signal.Key.Name).Where(name => name.Target is not null)
            .Select(name => new Edge(name.Source, name.Target!))
            .Concat(signals.SelectMany(signal => signal.Extent?.Edges ?? []))
            .ToHashSet();
        var places = signals
            .Where(signal => signal.Key is { Kind: SignalKind.Reading or SignalKind.Silence, Name.Target: null })
            .Select(signal => signal.Key.Name.Source)
            .Concat(culprits.Take(1).Select(culprit => culprit.Vertex))
            .ToHashSet();
        edges.UnionWith(places.SelectMany(
            source => neighbourhood.TargetsAmong(source, places).Select(target => new Edge(source, target))));
        places.UnionWith(edges.SelectMany(edge => new[] { edge.Source, edge.Target }));
        return ([.. places.Order(StringComparer.Ordinal)], [.. edges.Order(Edge.Order)]);
    }
}
