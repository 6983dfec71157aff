using MemoryPack;
using OrleansGraph.Incidents;
using OrleansGraph.Metrics;
using OrleansGraph.Mining.Anomalies;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// Follows incidents, by the same scoring and tracking as the command. It opens each once, updates it only when that is
/// news, and closes it when the trouble has ended.
/// </summary>
internal sealed class IncidentsMonitor(IncidentsOptions options, byte[] checkpoint) : IMonitor
{
    private readonly IncidentsMonitorState state = Packing.Resume<IncidentsMonitorState>(checkpoint);
    private readonly ScoringRules rules = new(options, Tuning.For(options.Sensitivity));
    private IncidentDetector? detector;

    public static MonitorKind Kind { get; } = new()
    {
        Name = IncidentsResult.Name,
        Parts = GraphRows.Parts,
        FindingType = typeof(Incident),
        ParseOptions = Parse,
        CheckMetrics = (options, metrics, _) =>
            TailChoice.Parse(((IncidentsOptions)options).Tail).RequireAmong(MetricUse.NamesOf(metrics)),
        Resume = (options, checkpoint) => new IncidentsMonitor((IncidentsOptions)options, checkpoint),
    };

    public IReadOnlyList<FindingUpdate> Advance(ClosedSpan span, CancellationToken cancellation)
    {
        var graph = MetricGraph.From(span, state.Cutter.Cut(span, cancellation), cancellation);
        Seasons.Require(graph.Axis, options.Season ?? default);
        var calendar = new Calendar(graph.Axis, span.First, options.Season);
        var scored = new ScoringPass(graph, calendar, rules).ScoreSpan(state.Scorers, cancellation);
        var marks = new DetectorSpan(graph, calendar, [scored], state.Detector);
        detector ??= new IncidentDetector(state.Detector, rules, span.Rows.Options.Directed);
        detector.UseNetwork(graph.Network);
        var description = new IncidentDescription(
            detector.Neighbourhood, rules, snapshot => span.Axis.Slice(snapshot, snapshot).CalledFrom(snapshot));
        var updates = new List<FindingUpdate>();
        for (var snapshot = span.First; snapshot <= span.Last; snapshot++)
        {
            cancellation.ThrowIfCancellationRequested();
            Report(snapshot, detector.Add(marks, snapshot), description, updates);
        }

        return updates;
    }

    public byte[] Checkpoint() => Packing.Pack(state);

    private static IncidentsOptions Parse(string json)
    {
        var options = OptionsJson.Read<IncidentsOptions>(json, IncidentsResult.Name);
        MonitorOptions.Refuse(options.Top is not null, "top", "it cannot rank incidents that are still to come");
        options.Validate();
        return options;
    }

    private void Report(
        int snapshot, List<EndedIncident> ended, IncidentDescription description, List<FindingUpdate> updates)
    {
        foreach (var incident in detector!.Open)
        {
            var finding = description.Describe(incident, isOngoing: true);
            var isNews = incident.Told?.IsOutdatedBy(finding) ?? true;
            var kind = incident.Told is null ? AlertKind.Opened : AlertKind.Updated;
            updates.Add(new FindingUpdate(snapshot, kind, finding) { IsMinor = !isNews });
            incident.Told = isNews ? Headline.Of(finding) : incident.Told;
        }

        foreach (var (incident, kind) in ended)
        {
            var finding = description.Describe(incident, isOngoing: false);
            if (incident.Told is null && kind == AlertKind.Closed)
            {
                updates.Add(new FindingUpdate(snapshot, AlertKind.Opened, finding));
            }

            if (incident.Told is not null || kind == AlertKind.Closed)
            {
                updates.Add(new FindingUpdate(snapshot, kind, finding));
            }
        }
    }
}

/// <summary>The checkpoint of an <see cref="IncidentsMonitor"/>.</summary>
[MemoryPackable]
internal sealed partial class IncidentsMonitorState
{
    public SpanCutter Cutter { get; init; } = new();

    [MemoryPackAllowSerialize]
    public Dictionary<SeriesName, SeriesScorer> Scorers { get; init; } = [];

    public DetectorState Detector { get; init; } = new();
}
