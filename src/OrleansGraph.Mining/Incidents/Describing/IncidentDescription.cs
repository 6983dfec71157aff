using System.Globalization;
using OrleansGraph.Incidents;

namespace OrleansGraph.Mining.Incidents;

/// <summary>Turns a tracked incident into a finding: its score and severity, its suspects and its evidence.</summary>
/// <param name="neighbourhood">The network.</param>
/// <param name="rules">The rules of the metrics.</param>
/// <param name="axisOf">Gives the snapshots from a first to a last, which may lie far apart, as two axes of one each.</param>
internal sealed class IncidentDescription(Neighbourhood neighbourhood, ScoringRules rules, Func<int, TimeAxis> axisOf)
{
    private const int MostSuspects = 10;
    private const int MostEvidence = 20;

    /// <summary>An incident that just passes the threshold, with a departure of its usual size, scores this.</summary>
    private const double Unit = 10;

    /// <summary>The k-th heaviest signal adds k to the minus this power of its weight to the score.</summary>
    private const double RankDecay = 0.4;

    private const double WarningScore = 15;
    private const double CriticalScore = 35;

    /// <param name="incident">The incident.</param>
    /// <param name="isOngoing">Whether it has not been seen to end.</param>
    public Incident Describe(OpenIncident incident, bool isOngoing)
    {
        List<Signal> signals =
            [.. incident.All.OrderByDescending(signal => signal.Score).ThenBy(signal => signal.Key, SignalKey.Order)];
        var culprits = incident.IsGap ? [] : Blame.Of(incident, neighbourhood);
        var score = ScoreOf(incident, signals);
        var (first, last) = (incident.First, Math.Max(incident.First, incident.Last));
        var (vertices, edges) = incident.IsGap ? ([], []) : Extent(signals, culprits);
        var wording = new IncidentWording(neighbourhood.IsDirected, rules);
        var total = culprits.Sum(culprit => culprit.Weight);
        var described = new Incident
        {
            Id = incident.Id,
            Summary = "",
            First = first,
            Last = last,
            Start = axisOf(first).StartOf(0),
            End = axisOf(last).EndOf(0),
            Kind = signals[0].Key.Kind switch
            {
                SignalKind.Reading => IncidentKind.Readings,
                SignalKind.Gap or SignalKind.Silence => IncidentKind.Gap,
                _ => IncidentKind.Links,
            },
            Severity = SeverityOf(score, signals),
            Score = Math.Round(score, 2),
            Ongoing = isOngoing,
            BecameUsual = !isOngoing && signals.Exists(signal => signal.State == MarkKind.Accepted && signal.Last >= last),
            Peak = Math.Clamp(incident.Peak, first, last),
            Suspects =
            [
                .. culprits.Take(MostSuspects).Select(culprit => new Suspect
                {
                    Vertex = culprit.Vertex,
                    Score = Math.Round(culprit.Weight / total, 4),
                    Reason = wording.Reason(culprit),
                }),
            ],
            Evidence = [.. Shown(signals, culprits).Select(EvidenceOf)],
            Vertices = vertices,
            Edges = edges,
        };
        return described with { Summary = wording.Summary(described, signals, culprits, axisOf) };
    }

    /// <summary>A float as the shortest decimal that stands for it.</summary>
    private static double Plain(float value) =>
        double.Parse(value.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static Evidence EvidenceOf(Signal signal)
    {
        var (metric, source, target) = signal.Key.Name;
        return new Evidence
        {
            Vertex = target is null && signal.Key.Kind != SignalKind.Gap ? source : null,
            Edge = target is null ? null : new Edge(source, target),
            Metric = metric,
            First = signal.First,
            Last = signal.Last,
            Observed = Plain(signal.Peak.Value),
            Usual = Plain(signal.Peak.Usual),
            Score = Math.Round(signal.Score, 2),
            Course = signal.Course.ConvertAll(point => new EvidencePoint(
                point.Snapshot, Plain(point.Value), Plain(point.Usual), Plain(point.Low), Plain(point.High))),
        };
    }

    /// <summary>The strongest signals, and those on which the first suspects rest.</summary>
    private static IEnumerable<Signal> Shown(List<Signal> signals, List<Culprit> culprits)
    {
        var needed = culprits.Take(3).Select(culprit => culprit.Signal).OfType<Signal>();
        var shown = needed.Concat(signals).Distinct().Take(MostEvidence).ToHashSet();
        return signals.Where(shown.Contains);
    }

    /// <summary>How many times its usual level a reading lay away from it.</summary>
    private double SizeOf(Signal signal)
    {
        if (signal.Key.Kind != SignalKind.Reading)
        {
            // Links that come do less harm than links that go.
            return signal.Key.Kind == SignalKind.LinksGained ? Math.Sqrt(signal.Ratio) : 3 * signal.Ratio;
        }

        var (_, value, usual, low, high) = signal.Peak;
        var band = Math.Abs((value > usual ? high : low) - usual);
        var level = rules.Of(signal.Key.Name.Metric).Traits.IsShareOfSuccess ? band
            : Math.Max(value > usual ? Math.Abs(usual) : Math.Max(Math.Abs(value), Math.Abs(usual) / 10), band);
        return level > 0 ? Math.Abs(value - usual) / level : 10;
    }

    /// <summary>The evidence in thresholds, weighted by the size of the strongest departures.</summary>
    private double ScoreOf(OpenIncident incident, List<Signal> signals)
    {
        var evidence = signals.Select(signal => signal.Key.Kind == SignalKind.Reading ? signal.Weight : signal.Score).OrderDescending().Select((score, rank) => score * Math.Pow(rank + 1, -RankDecay)).Sum() / incident.Threshold;
        var size = signals.Where(signal => signal.Score >= 0.25 * signals[0].Score)
            .Max(signal => signal.Credit * Math.Log10(1 + SizeOf(signal)));
        return Unit * Math.Sqrt(evidence) * Math.Pow(0.7 + size, 1.5);
    }

    /// <summary>A change for the better is never more than information, and missing data never more than a warning.</summary>
    private Severity SeverityOf(double score, List<Signal> signals)
    {
        var isHarmful = signals.Exists(signal => signal.Key.Kind != SignalKind.Reading
            || rules.Of(signal.Key.Name.Metric).Traits.WeightOf(signal.Peak.IsHigh) == 1);
        return signals[0].Key.Kind is SignalKind.Gap or SignalKind.Silence ? Severity.Warning
            : !isHarmful || score < WarningScore ? Severity.Info
            : score < CriticalScore ? Severity.Warning
            : Severity.Critical;
    }

    private (string[] Vertices, Edge[] Edges) Extent(List<Signal> signals, List<Culprit> culprits)
    {
        var names = signals.ConvertAll(signal => signal.Key.Name);
        var edges = names.Where(name => name.Target is not null).Select(name => new Edge(name.Source, name.Target!))
            .Concat(signals.SelectMany(signal => signal.Extent?.Edges ?? []))
            .ToHashSet();
        var places = signals.Where(signal => signal.Key is { Kind: SignalKind.Reading or SignalKind.Silence, Name.Target: null })
            .Select(signal => signal.Key.Name.Source)
            .Concat(culprits.Take(1).Select(culprit => culprit.Vertex))
            .ToHashSet();
        edges.UnionWith(places.SelectMany(
            source => neighbourhood.TargetsAmong(source, places).Select(target => new Edge(source, target))));
        places.UnionWith(edges.SelectMany(edge => new[] { edge.Source, edge.Target }));
        return ([.. places.Order(StringComparer.Ordinal)], [.. edges.Order(Edge.Order)]);
    }
}
