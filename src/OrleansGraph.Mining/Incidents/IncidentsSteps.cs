using MemoryPack;
using OrleansGraph.Incidents;
using OrleansGraph.Metrics;
using OrleansGraph.Mining.Anomalies;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The blocks of series that have been scored so far, in order.</summary>
[MemoryPackable]
internal sealed partial class IncidentsState
{
    public List<ScoredSeries> Blocks { get; init; } = [];
}

/// <summary>
/// A unit scores one block of series. What is left of them is small, and is joined into incidents at the end.
/// </summary>
internal sealed class IncidentsSteps : IAnalysisSteps<IncidentsState, int, ScoredSeries>
{
    /// <summary>A block has about so many readings.</summary>
    private const int BlockReadings = 1 << 20;

    private readonly MetricGraph graph;
    private readonly IncidentsOptions options;
    private readonly ScoringRules rules;
    private readonly Calendar calendar;
    private readonly int blockSeries;

    /// <exception cref="InputException">The options do not fit the graph, or its history is too short.</exception>
    public IncidentsSteps(MetricGraph graph, IncidentsOptions options, Tuning? tuning = null)
    {
        options.Validate();
        this.graph = graph;
        this.options = options;
        rules = new ScoringRules(options, tuning ?? Tuning.For(options.Sensitivity));
        rules.Tails.RequireAmong(graph.Metrics);
        Seasons.Require(graph.Axis, options.Season ?? default);
        RequireHistory(graph.Axis);
        calendar = new Calendar(graph.Axis, 0, options.Season);
        blockSeries = Math.Max(Math.Max(1, BlockReadings / graph.Axis.Count), graph.Series.Length / 256);
    }

    private int Blocks => (graph.Series.Length + blockSeries - 1) / blockSeries;

    public IncidentsState Start() => new();

    public IReadOnlyList<int> Plan(IncidentsState state) =>
        [.. Enumerable.Range(state.Blocks.Count, Blocks - state.Blocks.Count)];

    public UnitHost HostOf(int unit) => UnitHost.Worker;

    public ScoredSeries Run(int unit, CancellationToken cancellation) => new ScoringPass(graph, calendar, rules)
        .ScoreWhole(
            unit * blockSeries,
            Math.Min(blockSeries, graph.Series.Length - (unit * blockSeries)),
            cancellation);

    public void Fold(IncidentsState state, int unit, ScoredSeries output, CancellationToken cancellation) =>
        state.Blocks.Add(output);

    public WorkProgress Progress(IncidentsState state) =>
        new("series", Math.Min(graph.Series.Length, (long)state.Blocks.Count * blockSeries), graph.Series.Length);

    public AnalysisResult Finish(IncidentsState state, CancellationToken cancellation)
    {
        var span = new DetectorSpan(graph, calendar, state.Blocks, new DetectorState());
        var detector = IncidentDetector.ForFile(graph, span, rules, cancellation);
        var incidents = Follow(detector, span, cancellation)
            .OrderByDescending(incident => incident.Score)
            .ThenBy(incident => incident.First)
            .ThenBy(incident => incident.Id, StringComparer.Ordinal);
        return new IncidentsResult
        {
            Input = graph.Summary,
            Options = options,
            Incidents = [.. incidents.Take(options.Top ?? int.MaxValue)],
            Warnings = [.. graph.Warnings, .. Warnings(state, detector)],
            Checked = new Coverage
            {
                Metrics = graph.Metrics,
                Series = graph.Series.Length,
                Readings = state.Blocks.Sum(block => block.Readings),
                RhythmicSeries = state.Blocks.Sum(block => block.Rhythmic),
                Links = graph.Links?.EdgeCount ?? 0,
            },
        };
    }

    private static void RequireHistory(TimeAxis axis)
    {
        if (axis.Count < Tuning.WarmUp)
        {
            throw new InputException(
                $"There is too little history: the input has {Words.Count(axis.Count, "snapshot")}, and it takes "
                + $"{Words.Number(Tuning.WarmUp)} to learn what is usual. Give more data, or a shorter --step.");
        }
    }

    private List<Incident> Follow(IncidentDetector detector, DetectorSpan span, CancellationToken cancellation)
    {
        var description = new IncidentDescription(detector.Neighbourhood, rules, graph.Axis.Only);
        var incidents = new List<Incident>();
        for (var snapshot = 0; snapshot <= calendar.Last; snapshot++)
        {
            cancellation.ThrowIfCancellationRequested();
            incidents.AddRange(detector.Add(span, snapshot)
                .Where(ended => ended.Kind == AlertKind.Closed)
                .Select(ended => description.Describe(ended.Incident, isOngoing: false)));
        }

        incidents.AddRange(detector.Open.Select(open => description.Describe(open, isOngoing: !open.HasCalmed)));
        return incidents;
    }

    private IEnumerable<string> Warnings(IncidentsState state, IncidentDetector detector)
    {
        if (detector.HasSkippedLast)
        {
            yield return "The last snapshot lacks many of its usual rows. "
                + "The data may just end there, so it is no gap.";
        }

        if (state.Blocks.Sum(block => block.Unjudged) is > 0 and var unjudged)
        {
            yield return $"{Words.Number(unjudged)} of {Words.Number(graph.Series.Length)} series had too little "
                + $"history to be judged: under {Words.Number(Tuning.WarmUp)} readings.";
        }
    }
}
