using MemoryPack;
using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>Finds the regions of a graph that is too large to hold, span by span.</summary>
internal sealed class StreamedChanges(ChangesOptions asked, byte[] checkpoint) : IStreamedAnalysis
{
    private readonly ChangesOptions options = SlidingRegions.Resolve(asked);
    private readonly StreamedChangesState state = Packing.Resume<StreamedChangesState>(checkpoint);

    public void Add(ClosedSpan span, CancellationToken cancellation)
    {
        var range = state.Range = StreamedRange.Extend(state.Range, span);
        var graph = state.Cutter.Cut(span, cancellation);
        state.Census.Add(span, graph, isFirst: span.First == range.First);
        state.Empty.AddRange(ChangesReport.EmptySnapshots(graph).Select(empty => span.First - range.First + empty));
        state.Recent.Append(graph, span.First, keepsValues: false);

        var (sliding, first) = (Slide(span.Axis, range), span.First - state.Recent.First);
        for (var snapshot = first; snapshot < sliding.Graph.Axis.Count; snapshot++)
        {
            state.Changes += sliding.Changes.BySnapshot.In(snapshot).Length;
            state.Settled.AddRange(sliding.Close(snapshot, cancellation)
                .Select(one => ModelJson.ToBytes(sliding.Describe(one.Key.ToId(), one.Region))));
        }

        state.Stored = sliding.Store();
        state.Recent.Forget(range.First + RegionSettlement.FirstNeeded(sliding.Floor, options));
    }

    public byte[] Checkpoint() => Packing.Pack(state);

    public AnalysisResult Finish(ReadReport report, CancellationToken cancellation)
    {
        var range = state.Range ?? throw new InputException("The input has no edges.");
        var (sliding, axis) = (Slide(range.Live(), range), range.Whole());
        var unsettled = sliding.Unsettled(sliding.Graph.Axis.Count - 1, cancellation)
            .Select(one => sliding.Describe(one.Key.ToId(), one.Region));
        var (input, warnings) = state.Census.Summarise(axis, report, state.Cutter.Log);
        return ChangesReport.Of(
            input,
            warnings.Concat(ChangesReport.Warnings(axis, state.Empty)),
            options,
            state.Changes,
            state.Settled.Select(json => ModelJson.Parse<ChangeRegion>(json)).Concat(unsettled));
    }

    private SlidingRegions Slide(LiveAxis axis, StreamedRange range) =>
        new(state.Recent.View(axis, state.Recent.First, range.Last, numberedFrom: range.First), options, state.Stored);
}

/// <summary>The checkpoint of <see cref="StreamedChanges"/>.</summary>
[MemoryPackable]
internal sealed partial class StreamedChangesState
{
    public StreamedRange? Range { get; set; }

    public SpanCutter Cutter { get; init; } = new();

    public GraphCensus Census { get; init; } = new();

    public TrailingGraph Recent { get; init; } = new();

    public StoredLedger Stored { get; set; } = StoredLedger.StartingAt(0);

    /// <summary>The JSON of each settled region.</summary>
    public List<byte[]> Settled { get; init; } = [];

    /// <summary>The snapshots without edges.</summary>
    public List<int> Empty { get; init; } = [];

    public long Changes { get; set; }
}
