using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>
/// Follows stories as the intervals arrive (section 4.6). It keeps no document, and its stories are those that
/// <see cref="StoriesAnalysis.Run"/> finds in the same intervals. One thread at a time uses it.
/// </summary>
public sealed class OnlineStories
{
    private readonly StoriesOptions options;
    private readonly InputOptions dates;
    private readonly ClusterGeneration generation;
    private readonly StoryTracker tracker;

    /// <summary>Starts with no interval.</summary>
    /// <param name="options">The options of the analysis.</param>
    /// <param name="dates">The start, step and time zone of the intervals. By default they are only numbered.</param>
    /// <exception cref="InputException">An option is out of range.</exception>
    public OnlineStories(StoriesOptions? options = null, InputOptions? dates = null)
    {
        this.options = StoriesAnalysis.Resolve(options ?? new());
        this.dates = new InputOptions { Start = dates?.Start, Step = dates?.Step, TimeZone = dates?.TimeZone };
        this.dates.Validate();
        generation = new ClusterGeneration(this.options);
        tracker = StoryTracker.Start(this.options);
    }

    /// <summary>Takes the documents of the next interval, which may be none.</summary>
    public void Add(IEnumerable<Document> documents, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(documents);
        tracker.Add(generation.Cluster(tracker.Intervals, documents, cancellationToken), options, cancellationToken);
    }

    /// <summary>The stories so far, best first.</summary>
    public StoriesResult Result(CancellationToken cancellationToken = default)
    {
        var axis = Timeline.OfPositions(Math.Max(1, tracker.Intervals), dates).Axis;
        return new StoryDescription(tracker, options, axis)
            .Result(tracker.Documents + tracker.Copies, [], cancellationToken);
    }
}
