using MemoryPack;
using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>Finds the stories in documents that are too many to hold, span by span.</summary>
internal sealed class StreamedStories : IStreamedAnalysis
{
    private readonly StoriesOptions options;
    private readonly ClusterGeneration generation;
    private readonly StreamedStoriesState state;

    public StreamedStories(StoriesOptions options, byte[] checkpoint)
    {
        this.options = StoriesAnalysis.Resolve(options);
        generation = new ClusterGeneration(this.options);
        state = checkpoint.Length == 0
            ? new(StoryTracker.Start(this.options))
            : Packing.Unpack<StreamedStoriesState>(checkpoint);
    }

    public void Add(ClosedSpan span, CancellationToken cancellation)
    {
        state.Range = StreamedRange.Extend(state.Range, span);
        var (corpus, first) = (Corpus.From(span), span.First - state.Range.First);
        foreach (var offset in corpus.Filled)
        {
            var interval = generation.Cluster(first + offset, corpus.In(offset), cancellation);
            state.Tracker.Add(interval, options, cancellation);
        }
    }

    public byte[] Checkpoint() => Packing.Pack(state);

    public AnalysisResult Finish(ReadReport report, CancellationToken cancellation)
    {
        var range = state.Range ?? throw new InputException("The input has no documents.");
        return new StoryDescription(state.Tracker, options, range.Whole())
            .Result(report.Rows, report.Warnings(), cancellation);
    }
}

/// <summary>The checkpoint of <see cref="StreamedStories"/>.</summary>
[MemoryPackable]
internal sealed partial record StreamedStoriesState(StoryTracker Tracker)
{
    public StreamedRange? Range { get; set; }
}
