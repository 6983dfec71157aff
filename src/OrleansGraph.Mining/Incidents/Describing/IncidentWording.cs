using OrleansGraph.Incidents;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The sentences of an incident: its summary, and the reason of each suspect.</summary>
internal sealed class IncidentWording(bool isDirected, ScoringRules rules)
{
    private const int LongestName = 60;

    public string Summary(Incident incident, List<Signal> signals, List<Culprit> culprits, Func<int, TimeAxis> axisOf)
    {
        var opening = $"{Period(incident, axisOf)}, {ModelJson.NameOf(incident.Severity)}: ";
        var ending = incident.BecameUsual ? " It has not recovered, and now counts as usual." : "";
        if (culprits is not [var first, ..])
        {
            return $"{opening}data may be missing. {Missing(signals[0])}.{ending}";
        }

        var lead = first.Signal ?? signals[0];
        return $"{opening}{Fact(lead)}{Spread(lead, signals, first)}. Look first at {Name(first.Vertex)}.{ending}";
    }

    public string Reason(Culprit culprit) => culprit switch
    {
        { Grounds: Grounds.Callers, Others: [var only] } =>
            $"It looks well itself, but {Name(only)} calls it, and nothing else explains the trouble there.",
        { Grounds: Grounds.Callers } =>
            $"It looks well itself, but its callers {Names(culprit.Others)} are in trouble together.",
        { Grounds: Grounds.Calls } => $"Its calls to {Names(culprit.Others)} are unusual together.",
        { Grounds: Grounds.Dependent } =>
            $"{Own(culprit)}, but it depends on {Names(culprit.Others)}, which may explain that.",
        { Others: [] } => $"{Own(culprit)}.",
        { Others: [var only] } => $"{Own(culprit)}, and its caller {Name(only)} is affected.",
        _ => $"{Own(culprit)}, and its callers {Names(culprit.Others)} are affected.",
    };

    private static string Name(string name) => Words.Shorten(name, LongestName);

    private static string Names(string[] names) => names.Length <= 3
        ? Words.List(Array.ConvertAll(names, Name))
        : $"{Name(names[0])}, {Name(names[1])} and {Words.Number(names.Length - 2)} others";

    /// <summary>"2024-03-01 13:46 to 13:50", "Since 2024-03-01", "Snapshots 5 to 7".</summary>
    private static string Period(Incident incident, Func<int, TimeAxis> axisOf)
    {
        var (from, to) = (axisOf(incident.First), axisOf(incident.Last));
        var start = from.Name(0);
        if (incident.Ongoing)
        {
            return $"Since {start}";
        }

        // A time of day is a moment, so the period runs to the end of its last snapshot.
        var isClock = from.Clock is not null && from.Step.Length < WallClock.Day;
        var end = isClock ? to.Name(1) : to.Name(0);
        const int DateLength = 11;
        var period = start == end ? start
            : isClock && start[..DateLength] == end[..DateLength] ? $"{start} to {end[DateLength..]}"
            : $"{start} to {(from.Clock is null ? end["snapshot ".Length..] : end)}";
        return char.ToUpperInvariant(period[0]) + period[1..];
    }

    /// <summary>Two readings with as many digits as it takes to tell them apart.</summary>
    private static (string Value, string Usual) Pair(Point point)
    {
        var digits = 2;
        while (digits < 7 && Math.Abs(point.Value - point.Usual) < 3 * Math.Abs(point.Usual) * Math.Pow(10, 1 - digits))
        {
            digits++;
        }

        return (Words.Rounded(point.Value, digits), Words.Rounded(point.Usual, digits));
    }

    private static string Missing(Signal gap)
    {
        var (arrived, usual) = ((long)gap.Peak.Value, (long)gap.Peak.Usual);
        var what = gap.Key.Name.Metric;
        return arrived == 0
            ? $"None of the usual {Words.Number(usual)} {what} had rows"
            : $"Only {Words.Number(arrived)} of the usual {Words.Number(usual)} {what} had rows, "
                + "and the missing ones are scattered";
    }

    private static string Movement(Signal signal)
    {
        var (value, usual) = Pair(signal.Peak);
        return $"{(signal.Peak.IsHigh ? "rose" : "fell")} to {value} from a usual {usual}";
    }

    private static string Metric(Signal signal) => Name(signal.Key.Name.Metric);

    private static string LinkChange(Signal signal, CoreVertex vertex) => signal.Key.Kind == SignalKind.LinksLost
        ? vertex.Before == 1
            ? "lost its only link"
            : $"lost {Words.Number(vertex.Changed)} of its {Words.Count(vertex.Before, "link")}"
        : $"gained {Words.Count(vertex.Changed, "link")}, where it had {Words.Number(vertex.Before)}";

    private string EdgeName(SeriesName name) =>
        $"{Name(name.Source)}{(isDirected ? " → " : " – ")}{Name(name.Target!)}";

    /// <summary>"cpu at mail rose to 18 from a usual 0.1".</summary>
    private string Fact(Signal signal)
    {
        var name = signal.Key.Name;
        var change = signal.Key.Kind == SignalKind.LinksLost ? "vanished" : "appeared";
        return signal switch
        {
            { Key.Kind: SignalKind.Silence } => $"{Name(name.Source)} stopped sending readings",
            { Extent.Edges: [var only] } => $"the link {EdgeName(new("", only.Source, only.Target))} {change}",
            { Extent: { IsAtCentre: true } extent } => $"{Name(name.Source)} {LinkChange(signal, extent.Centre)}"
                + (extent.Edges.Length - extent.Centre.Changed is > 0 and var more
                    ? $", and {Words.Number(more)} more {change} nearby"
                    : ""),
            { Extent: { } extent } =>
                $"{Words.Count(extent.Edges.Length, "link")} around {Name(name.Source)} {change} together",
            _ when name.Target is null => $"{Metric(signal)} at {Name(name.Source)} {Movement(signal)}",
            _ => $"{Metric(signal)} on {EdgeName(name)} {Movement(signal)}",
        };
    }

    /// <summary>A suspect's own strongest evidence, with the suspect as "it".</summary>
    private string Own(Culprit culprit)
    {
        var signal = culprit.Signal!;
        var name = signal.Key.Name;
        var otherEnd = name.Source == culprit.Vertex ? name.Target : name.Source;
        return signal switch
        {
            { Key.Kind: SignalKind.Silence } => "It stopped sending readings",
            { Extent: { } extent } => $"It {LinkChange(signal, extent.Core.First(own => own.Name == culprit.Vertex))}",
            _ when name.Target is null => $"Its {Metric(signal)} {Movement(signal)}",
            _ when !isDirected => $"The {Metric(signal)} on its link to {Name(otherEnd!)} {Movement(signal)}",
            _ when name.Source == culprit.Vertex =>
                $"The {Metric(signal)} from it to {Name(name.Target)} {Movement(signal)}",
            _ => $"The {Metric(signal)} from {Name(name.Source)} to it {Movement(signal)}",
        };
    }

    /// <summary>What else happened, as a clause that follows the leading fact.</summary>
    private string Spread(Signal lead, List<Signal> signals, Culprit first)
    {
        if (signals.Find(signal => signal.Extent is null != lead.Extent is null) is { } otherKind)
        {
            return $", and {Fact(otherKind)}";
        }

        var slowCallers = signals
            .Where(signal => isDirected && signal.Class is MetricClass.Symptom or MetricClass.Unknown && signal != lead)
            .Where(signal => signal.Key.Name.Target is { } target
                ? target == first.Vertex
                : first.Others.Contains(signal.Key.Name.Source))
            .ToList();
        if (first.Grounds == Grounds.Own && slowCallers.Count > 0)
        {
            var callers = slowCallers.Select(signal => signal.Key.Name.Source).Distinct().ToList();
            var areSlow = slowCallers.TrueForAll(
                signal => rules.Of(signal.Key.Name.Metric).Traits.IsDuration && signal.Peak.IsHigh);
            return callers is [var only]
                ? $", and its caller {Name(only)} {(areSlow ? "slowed" : "was affected")}"
                : $", and {Words.Number(callers.Count)} of its callers {(areSlow ? "slowed" : "were affected")}";
        }

        var places = signals.Select(signal => (signal.Key.Name.Source, signal.Key.Name.Target)).Distinct().ToList();
        var others = places.Count - 1;
        var noun = places.TrueForAll(place => place.Target is null)
                ? Words.Count(others, "more vertex", "more vertices")
            : places.TrueForAll(place => place.Target is not null) ? Words.Count(others, "more link")
            : Words.Count(others, "more place");
        return others > 0 ? $", and {noun} nearby {(others == 1 ? "was" : "were")} unusual"
            : signals.Find(signal => signal.Key != lead.Key) is { Extent: null } second
                ? $", and its {Metric(second)} {(second.Peak.IsHigh ? "rose" : "fell")} too"
            : "";
    }
}
