using MemoryPack;
using OrleansGraph.Anomalies;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Follows anomalous regions. After each snapshot, NetSpot searches the recent scores. A region that reaches that
/// snapshot continues the open finding with which it shares a member, or else opens one if it is significant.
/// </summary>
internal sealed class AnomaliesMonitor(AnomaliesOptions options, AnomaliesMonitorOptions own, byte[] checkpoint)
    : IMonitor
{
    /// <summary>A test at each snapshot would pass noise now and then, so a region must also score this much.</summary>
    private const double LeastScore = 10;

    /// <summary>A finding closes when so many snapshots in a row have not continued it.</summary>
    private const int Patience = 3;

    /// <summary>A finding with the same members is reported again when its score has grown by this factor.</summary>
    private const double Growth = 2;

    private readonly AnomaliesMonitorState state = Packing.Resume<AnomaliesMonitorState>(checkpoint);

    public static MonitorKind Kind { get; } =
        MonitorKind.Of<AnomaliesOptions, AnomaliesMonitorOptions, AnomalousRegion>(
            AnomaliesResult.Name,
            GraphRows.Parts,
            AnomaliesMonitorOptions.Parse,
            (options, own, checkpoint) => new AnomaliesMonitor(options, own, checkpoint)) with
        {
            CheckMetrics = (options, metrics, first) =>
                ChoiceOf(((AnomaliesOptions)((MonitorOptions)options).Analysis).Metric, metrics, first),
        };

    public IReadOnlyList<FindingUpdate> Advance(ClosedSpan span, CancellationToken cancellation)
    {
        var trailing = state.Readings ??= new() { Start = span.First, Directed = span.Rows.Options.Directed };
        var scoring = new ArrivalScoring(trailing, options, own);
        if (span.First == trailing.Start)
        {
            scoring.RequireHistory(span.Axis, span.First);
        }

        var (readings, updates) = (Read(span, trailing, cancellation), new List<FindingUpdate>());
        var fixedNetwork = trailing.Topology;
        var threshold = options.MinScore ?? LeastScore;
        for (var snapshot = span.First; snapshot <= span.Last; snapshot++)
        {
            cancellation.ThrowIfCancellationRequested();
            scoring.Add(span, readings, snapshot);
            if (RecentNetwork.EarliestStart(trailing, own.Recent, snapshot, threshold) is { } from)
            {
                trailing.Topology = NetworkAt(span.Axis, snapshot, fixedNetwork);
                var network = new RecentNetwork(trailing, options, own, span.Axis, snapshot);
                foreach (var region in network.Ongoing(from, threshold, cancellation))
                {
                    Follow(network, region, updates, cancellation);
                }
            }

            Close(trailing, snapshot, updates);
        }

        trailing.Topology = fixedNetwork;
        state.Links?.Forget(span.Last - own.Recent + 1);
        return updates;
    }

    public byte[] Checkpoint() => Packing.Pack(state);

    private static AnomalousRegion FindingOf(OpenAnomaly open) => ModelJson.Parse<AnomalousRegion>(open.Finding);

    /// <summary>
    /// Without a choice, a graph that began with plain rows is followed by those, whatever joins them.
    /// </summary>
    private static MetricChoice ChoiceOf(string? metric, IReadOnlyList<MetricUse> metrics, MetricUse? first) =>
        metric is null && first is not null ? new(null, first.OnEdges) : MetricChoice.Of(metrics, metric);

    /// <summary>For readings at vertices: the fixed network, and the edges of the recent snapshots.</summary>
    private Edge[] NetworkAt(LiveAxis axis, int snapshot, Edge[] fixedNetwork) => state.Links is null
        ? fixedNetwork
        : MetricReadings.NetworkOf(fixedNetwork, state.Links.View(axis, snapshot - own.Recent + 1, snapshot));

    private SpanReadings? Read(ClosedSpan span, TrailingReadings trailing, CancellationToken cancellation)
    {
        if (span.Rows.Find<EdgeRows>(VertexSeries.TopologyPart) is { } topology)
        {
            trailing.Topology = VertexReadings.EdgesOf(topology);
        }

        var rows = GraphRows.Of(span.Rows);
        var links = state.Cutter.Cut(span, cancellation);
        if (links.EdgeCount == 0 && !rows.All.Any())
        {
            return null;
        }

        // A metric that is followed on edges stays there, also if vertices get one of its name.
        var choice = ChoiceOf(options.Metric, span.Metrics ?? rows.Uses(), span.FirstMetric);
        choice = trailing.Members.Count > 0 ? choice with { OnEdges = !trailing.AtVertices } : choice;
        if (!choice.OnEdges && links.EdgeCount > 0)
        {
            (state.Links ??= new()).Append(links, span.First, keepsValues: false);
        }

        var readings = SpanReadings.Of(span, rows, links, choice, cancellation);
        if (readings is not null)
        {
            Suitability.RequireValues(options, readings.AreCounts);
            (trailing.AtVertices, trailing.AreCounts) = (readings.AtVertices, readings.AreCounts);
        }

        return readings;
    }

    private void Follow(
        RecentNetwork network, Region region, List<FindingUpdate> updates, CancellationToken cancellation)
    {
        var (first, last) = (network.First + region.First, network.First + region.Last);
        var members = network.MembersOf(region);
        var met = state.Open.FindAll(open => open.Members.Intersect(members).Any());

        // What is left of a region beside a better one is no news.
        if (met.Exists(open => open.Last == last))
        {
            return;
        }

        var (earlier, isTested) = (met.FirstOrDefault(), options is { MinScore: null, Permutations: > 0 });
        var pValue = earlier?.PValue ?? (isTested ? network.Test(region, cancellation) : null);
        if (isTested && pValue is null)
        {
            return;
        }

        var finding = network.Describe(region, cancellation);
        var id = earlier?.Id ?? finding.Id;
        finding = finding with { Id = id, PValue = pValue, Significant = isTested ? true : null };
        var isNews = earlier is null || region.Score >= Growth * earlier.ReportedScore
            || !members.SequenceEqual(earlier.Members);
        var reportedScore = isNews ? region.Score : earlier!.ReportedScore;
        var now = new OpenAnomaly(id, first, last, members, pValue, reportedScore, ModelJson.ToBytes(finding));
        if (isNews)
        {
            updates.Add(new(last, earlier is null ? AlertKind.Opened : AlertKind.Updated, finding));
        }

        // The oldest finding lives on, and those that have grown into it are withdrawn.
        updates.AddRange(met.Skip(1).Select(open => new FindingUpdate(last, AlertKind.Withdrawn, FindingOf(open))));
        state.Open.Insert(earlier is null ? state.Open.Count : state.Open.IndexOf(earlier), now);
        state.Open.RemoveAll(met.Contains);
    }

    /// <summary>Closes the findings that have ended or fill the recent snapshots, and erases their scores.</summary>
    private void Close(TrailingReadings trailing, int snapshot, List<FindingUpdate> updates)
    {
        var oldest = snapshot - own.Recent + 1;
        foreach (var open in state.Open.FindAll(open => snapshot - open.Last >= Patience || open.First <= oldest))
        {
            foreach (var member in trailing.Members.IntersectBy(open.Members, member => member.Name))
            {
                for (var erased = Math.Max(open.First, oldest); erased <= open.Last; erased++)
                {
                    ref var score = ref member.Scores[trailing.PlaceOf(erased, member.Scores)];
                    score = Math.Min(0, score);
                }
            }

            state.Open.Remove(open);
            updates.Add(new(snapshot, AlertKind.Closed, FindingOf(open)));
        }
    }
}

/// <summary>The checkpoint of an <see cref="AnomaliesMonitor"/>.</summary>
[MemoryPackable]
internal sealed partial class AnomaliesMonitorState
{
    public SpanCutter Cutter { get; init; } = new();

    public TrailingReadings? Readings { get; set; }

    /// <summary>Oldest first.</summary>
    public List<OpenAnomaly> Open { get; init; } = [];

    /// <summary>The recent edges that join readings at vertices. A checkpoint of release 0.1 ends before it.</summary>
    public TrailingGraph? Links { get; set; }
}

/// <summary>An open finding: its extent, its p-value at opening, its score when last reported, and its JSON.</summary>
[MemoryPackable]
internal sealed partial record OpenAnomaly(
    string Id,
    int First,
    int Last,
    [property: MemoryPackAllowSerialize] Edge[] Members,
    double? PValue,
    double ReportedScore,
    byte[] Finding);
