using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>
/// Finds the stories in dated documents: clusters of correlated keywords that persist and shift. The method is that of
/// Bansal, Chiang, Koudas and Tompa, "Seeking Stable Clusters in the Blogosphere".
/// </summary>
public static class StoriesAnalysis
{
    internal static AnalysisKind Kind { get; } = AnalysisKind.Of<StoriesOptions, StoriesResult>(
        StoriesResult.Name,
        options => Resolve(options),
        (dataset, options, _) =>
        {
            var corpus = Corpus.From(dataset);
            return PreparedAnalysis.Of(new StoriesSteps(corpus, options), corpus.Notes);
        },
        (options, checkpoint) => new StreamedStories(options, checkpoint));

    /// <summary>Finds the stories of a corpus, best first.</summary>
    /// <exception cref="InputException">An option is out of range, or the work would pass a limit.</exception>
    public static StoriesResult Run(Corpus corpus, StoriesOptions? options = null, RunSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(corpus);
        return (StoriesResult)LocalDriver.Run(new StoriesSteps(corpus, options ?? new()), settings ?? new());
    }

    /// <summary>The keywords that go with a word in one snapshot, to refine a query for it.</summary>
    /// <exception cref="InputException">An option or the snapshot is out of range.</exception>
    public static RelatedKeywords Related(
        Corpus corpus,
        string word,
        int snapshot,
        StoriesOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(corpus);
        var last = corpus.Axis.Count - 1;
        InputException.ThrowUnless(snapshot >= 0 && snapshot <= last, "The snapshot", $"from 0 to {last}", snapshot);
        var generation = new ClusterGeneration(Resolve((options ?? new()) with { Related = word }));
        var interval = generation.Cluster(snapshot, corpus.In(snapshot), cancellationToken);
        return StoryDescription.Describe(snapshot, interval.Related, corpus.Axis);
    }

    internal static StoriesOptions Resolve(StoriesOptions options) =>
        options.Resolve() with { Language = Languages.NameOf(options.Language) };
}
