using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>Turns paths into ranked stories. Past intervals are read one at a time.</summary>
internal sealed class StoryDescription(StoryTracker tracker, StoriesOptions options, TimeAxis axis)
{
    private const int Decimals = StoryStage.Decimals;

    /// <param name="rows">The rows that were read.</param>
    /// <param name="warnings">The warnings about the input.</param>
    /// <param name="cancellation">Stops the work.</param>
    public StoriesResult Result(long rows, IEnumerable<string> warnings, CancellationToken cancellation)
    {
        var paths = tracker.Paths(options, cancellation);
        var surprises = Read(paths, step => step.Stage.Surprise, cancellation);
        var scored = paths.Select(path =>
            (Path: path, Surprise: Math.Round(path.Clusters.Sum(cluster => surprises[cluster]), Decimals)));
        var ranked = options.HasLength ? scored : scored.OrderByDescending(story => story.Surprise);
        var kept = ranked.Take(options.Top ?? paths.Count).ToList();
        var steps = Read(kept.Select(story => story.Path), step => step, cancellation);
        var skipped = rows - tracker.Documents - tracker.Copies;
        return new StoriesResult
        {
            Input = InputSummary.Of(axis, rows, skipped, tracker.Usage.Count, tracker.KeywordLinks),
            Options = options with { Memory = null, PartSize = null },
            Warnings = [.. warnings, .. Warnings()],
            Documents = tracker.Documents,
            Copies = tracker.Copies,
            TotalClusters = tracker.Clusters,
            TotalStories = paths.Count,
            Stories = kept.ConvertAll(story => Describe(story.Path, steps)),
            Related = [.. tracker.Related.Select(one => Describe(one.Key, one.Value, axis))],
        };
    }

    public static RelatedKeywords Describe(int snapshot, Keyword[] partners, TimeAxis axis) => new(
        snapshot,
        axis.StartOf(snapshot),
        Array.ConvertAll(
            partners, one => new RelatedKeyword(one.Spelling, Math.Round(one.Correlation, Decimals), one.Documents)));

    /// <summary>Something about each cluster of the paths, by the cluster's number.</summary>
    private Dictionary<int, T> Read<T>(
        IEnumerable<ClusterPath> paths, Func<Linked, T> take, CancellationToken cancellation)
    {
        var wanted = paths.SelectMany(path => path.Clusters).ToHashSet();
        var found = new Dictionary<int, T>();
        for (var page = 0; found.Count < wanted.Count; page++)
        {
            cancellation.ThrowIfCancellationRequested();
            var interval = tracker.PastClusters.Read<NumberedClusters>(page);
            var links = tracker.PastLayers.Read<ClusterLayer>(page).Links.ToLookup(link => link.Child);
            var share = (double)interval.Documents / tracker.Documents;
            foreach (var number in Enumerable.Range(interval.First, interval.Clusters.Length).Where(wanted.Contains))
            {
                var cluster = interval.Clusters[number - interval.First];
                var stage = StoryStage.Of(interval.Snapshot, cluster, stem => share * tracker.Usage[stem]);
                found[number] = take(new Linked(stage, links[number]));
            }
        }

        return found;
    }

    private Story Describe(ClusterPath path, Dictionary<int, Linked> clusters)
    {
        var stages = path.Clusters.Select((cluster, index) => clusters[cluster].Stage with
        {
            Affinity = index == 0
                ? 0
                : clusters[cluster].Parents.First(link => link.Parent == path.Clusters[index - 1]).Weight,
        });
        return StoryWording.Describe([.. stages], options.Distinct, axis);
    }

    private IEnumerable<string> Warnings()
    {
        if (axis.Count == 1)
        {
            yield return "All documents fall in one snapshot, and a story needs two. Use a shorter --step.";
        }
        else if ((options.Length ?? options.MinLength) is { } length && length >= axis.Count)
        {
            yield return $"No path can have the length {Words.Number(length)}: through "
                + $"{Words.Count(axis.Count, "snapshot")}, the longest has {Words.Number(axis.Count - 1)}.";
        }

        if (tracker.Usage.Count == 0)
        {
            yield return "No document has a keyword. Name the column of text with --columns.";
        }
        else if (tracker.Clusters == 0)
        {
            yield return $"No snapshot has {Words.Count(options.MinKeywords, "keyword")} that go together in "
                + $"{Words.Count(options.MinCount, "document")}. Use a longer --step, or a lower --min-count.";
        }
    }

    /// <summary>A cluster of a story, and its links to earlier clusters.</summary>
    private sealed record Linked(StoryStage Stage, IEnumerable<ClusterLink> Parents);
}
