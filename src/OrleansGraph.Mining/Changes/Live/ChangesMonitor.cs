using MemoryPack;
using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Follows correlated changes. After each snapshot, the findings that were not withdrawn are the regions that
/// <see cref="ChangesAnalysis"/> finds in the snapshots so far.
/// </summary>
internal sealed class ChangesMonitor(ChangesOptions options, byte[] checkpoint) : IMonitor
{
    private const int MaxWindow = 256;

    private readonly ChangesMonitorState state = Packing.Resume<ChangesMonitorState>(checkpoint);

    public static MonitorKind Kind { get; } = new()
    {
        Name = ChangesResult.Name,
        Parts = [EdgeRows.Part],
        FindingType = typeof(ChangeRegion),
        ParseOptions = json => Resolve(OptionsJson.Read<ChangesOptions>(json, ChangesResult.Name)),
        Resume = (options, checkpoint) => new ChangesMonitor(Resolve((ChangesOptions)options), checkpoint),
    };

    public IReadOnlyList<FindingUpdate> Advance(ClosedSpan span, CancellationToken cancellation)
    {
        var ledger = state.Stored ?? StoredLedger.StartingAt(span.First);
        state.Recent.Append(state.Cutter.Cut(span, cancellation), span.First, keepsValues: false);
        var sliding = new SlidingRegions(state.Recent.View(span.Axis, state.Recent.First, span.Last), options, ledger);
        var updates = new List<FindingUpdate>();
        for (var snapshot = span.First; snapshot <= span.Last; snapshot++)
        {
            var settled = sliding.Close(snapshot - state.Recent.First, cancellation);
            var unsettled = sliding.Unsettled(snapshot - state.Recent.First, cancellation);
            Report(sliding, snapshot, settled, unsettled, updates);
            state.Withdrawn.RemoveAll(key => key.Snapshot < sliding.Floor);
        }

        state.Stored = sliding.Store();
        state.Recent.Forget(RegionSettlement.FirstNeeded(sliding.Floor, options));
        return updates;
    }

    public byte[] Checkpoint() => Packing.Pack(state);

    private static ChangesOptions Resolve(ChangesOptions options)
    {
        MonitorOptions.Refuse(options.Top is not null, "top", "it cannot rank regions that are still to come");
        InputException.ThrowUnless(options.Window <= MaxWindow, "window", $"at most {MaxWindow}", options.Window);
        return SlidingRegions.Resolve(options);
    }

    private void Report(
        SlidingRegions sliding,
        int snapshot,
        List<KeyedRegion> settled,
        List<KeyedRegion> unsettled,
        List<FindingUpdate> updates)
    {
        var (before, graph) = (state.Open, sliding.Graph);
        var unmatched = before.ToDictionary(one => one.Key);
        state.Open = [];
        foreach (var (index, (key, region)) in settled.Concat(unsettled).Index())
        {
            var isSettled = index < settled.Count;
            unmatched.Remove(key, out var earlier);
            var now = ReportedRegion.Of(key, earlier?.Id ?? NewId(key), region, graph);
            if (earlier is null)
            {
                updates.Add(new(snapshot, AlertKind.Opened, sliding.Describe(now.Id, region)));
            }
            else if (!isSettled && (earlier.Lifetime != now.Lifetime || !earlier.IsSameEvent(now)))
            {
                var isMinor = now.Signature.Length > 0 && earlier.IsSameEvent(now);
                updates.Add(new(snapshot, AlertKind.Updated, sliding.Describe(now.Id, region)) { IsMinor = isMinor });
            }

            if (isSettled)
            {
                updates.Add(new(snapshot, AlertKind.Closed, sliding.Describe(now.Id, region)));
            }
            else
            {
                state.Open.Add(now);
            }
        }

        foreach (var gone in before.Where(one => unmatched.ContainsKey(one.Key)))
        {
            state.Withdrawn.Add(gone.Key);
            updates.Add(new(snapshot, AlertKind.Withdrawn, sliding.Describe(gone.Id, gone.ToRegion(graph))));
        }
    }

    /// <summary>An id is never used again once it is withdrawn, so a region that returns gets a suffix.</summary>
    private string NewId(RegionKey key) =>
        state.Withdrawn.Count(key.Equals) is > 0 and var times ? $"{key.ToId()}-{Words.Exact(times + 1)}" : key.ToId();
}

/// <summary>The checkpoint of a <see cref="ChangesMonitor"/>.</summary>
[MemoryPackable]
internal sealed partial class ChangesMonitorState
{
    public SpanCutter Cutter { get; init; } = new();

    public TrailingGraph Recent { get; init; } = new();

    public StoredLedger? Stored { get; set; }

    public List<ReportedRegion> Open { get; set; } = [];

    /// <summary>The keys that a region could take again, once for each time that they were withdrawn.</summary>
    public List<RegionKey> Withdrawn { get; init; } = [];
}
