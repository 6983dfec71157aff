using MemoryPack;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Follows the structures that recur in a trailing window. A leader of the ranking opens when it compresses the window
/// enough, unless better ones explain most of its edges. It closes when half of that margin is gone.
/// </summary>
internal sealed class PatternsMonitor(PatternsOptions options, PatternsMonitorOptions own, byte[] checkpoint) : IMonitor
{
    /// <summary>A pattern is reported again when its instances have grown or shrunk by this factor.</summary>
    private const int Growth = 2;

    private readonly PatternsMonitorState state = Packing.Resume<PatternsMonitorState>(checkpoint);

    public static MonitorKind Kind { get; } = MonitorKind.Of<PatternsOptions, PatternsMonitorOptions, RecurringPattern>(
        PatternsResult.Name,
        [LabelledRows.Part],
        PatternsMonitorOptions.Parse,
        (options, own, checkpoint) => new PatternsMonitor(options, own, checkpoint));

    public IReadOnlyList<FindingUpdate> Advance(ClosedSpan span, CancellationToken cancellation)
    {
        var (increments, updates) = (new SpanIncrements(span), new List<FindingUpdate>());
        for (var snapshot = span.First; snapshot <= span.Last; snapshot++)
        {
            cancellation.ThrowIfCancellationRequested();
            var stage = new Stage(state.Increments.Add(increments, snapshot, own.Window), options, 0);
            var (ranking, _) = state.Ranking.Add(stage.Host, stage.Graph, options, stage.Confirmed, cancellation);
            var subdue = new Subdue(stage.Host, options, new(0, null, cancellation), null);
            var open = Review(stage, subdue, snapshot, updates);
            var evaluation = new Evaluation(stage.Host.Graph, options.Overlap);
            var rising = ranking.Leaders.Take(options.Top)
                .ExceptBy(open.ConvertAll(one => one.Instances.Pattern), leader => leader.Pattern)
                .Where(leader => evaluation.SizeValue(leader.Pattern.Size, leader.Saved) >= own.MinScore)
                .Select(leader => subdue.Count(leader.Pattern))
                .Where(found => found.Value >= own.MinScore && found.Instances.Count >= 2)
                .OrderByDescending(found => found.Value);
            foreach (var found in rising.Where(found => !IsVariant(found, open)))
            {
                var finding = new PatternDescription(stage, found, options).Describe(null);
                finding = finding with { Id = Finding.IdOf("pattern", Words.Exact(snapshot), finding.Id) };
                var pattern = NamedPattern.Of(found.Instances.Pattern, stage.Graph.Labels);
                state.Open.Add(new(pattern, finding.Id, found.Instances.Count, ModelJson.ToBytes(finding)));
                open.Add(found);
                updates.Add(new(snapshot, AlertKind.Opened, finding));
            }
        }

        return updates;
    }

    public byte[] Checkpoint() => Packing.Pack(state);

    private static IEnumerable<int> LinksOf(Discovery found) => Enumerable.Range(0, found.Instances.Count)
        .SelectMany(instance => found.Instances.Links(instance).ToArray())
        .Where(link => link != Instances.Missing);

    private static bool IsVariant(Discovery found, List<Discovery> open)
    {
        var explained = open.Where(other => other.Value >= found.Value).SelectMany(LinksOf).ToHashSet();
        return 2 * LinksOf(found).Count(explained.Contains) >= LinksOf(found).Count();
    }

    /// <summary>Counts the open patterns in the window, and returns those that stay open.</summary>
    private List<Discovery> Review(Stage stage, Subdue subdue, int snapshot, List<FindingUpdate> updates)
    {
        var (before, staying) = (state.Open, new List<Discovery>());
        state.Open = [];
        foreach (var open in before)
        {
            var found = open.Pattern.In(stage.Graph.Labels) is { } pattern ? subdue.Count(pattern) : null;
            if (found is not { Instances.Count: > 0 and var count } || found.Value < (1 + own.MinScore) / 2)
            {
                updates.Add(new(snapshot, AlertKind.Closed, ModelJson.Parse<RecurringPattern>(open.Finding)));
                continue;
            }

            staying.Add(found);
            state.Open.Add(open);
            if (count >= Growth * open.Instances || Growth * count <= open.Instances)
            {
                var finding = new PatternDescription(stage, found, options).Describe(null) with { Id = open.Id };
                state.Open[^1] = open with { Instances = count, Finding = ModelJson.ToBytes(finding) };
                updates.Add(new(snapshot, AlertKind.Updated, finding));
            }
        }

        return staying;
    }
}

/// <summary>The checkpoint of a <see cref="PatternsMonitor"/>.</summary>
[MemoryPackable]
internal sealed partial class PatternsMonitorState
{
    public TrailingIncrements Increments { get; init; } = new();

    public TrailingRanking Ranking { get; init; } = new();

    public List<OpenPattern> Open { get; set; } = [];
}

/// <summary>An open finding, with its count of instances and its JSON as they were last reported.</summary>
[MemoryPackable]
internal sealed partial record OpenPattern(NamedPattern Pattern, string Id, int Instances, byte[] Finding);
