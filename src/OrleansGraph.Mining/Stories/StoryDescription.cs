using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>Turns paths into ranked stories. Past intervals are read one at a time.</summary>
internal sealed class StoryDescription(StoryTracker tracker, StoriesOptions options, TimeAxis axis)
{
    private const int HeadlineWords = 6;
    private const int Decimals = 6;

    /// <param name="rows">The rows that were read.</param>
    /// <param name="warnings">The warnings about the input.</param>
    /// <param name="cancellation">Stops the work.</param>
    public StoriesResult Result(long rows, IEnumerable<string> warnings, CancellationToken cancellation)
    {
        var paths = tracker.Paths(options, cancellation);
        var surprises = Read(paths, step => step.Surprise, cancellation);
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
            Stories = kept.ConvertAll(story => Describe(story.Path, story.Surprise, steps)),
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
        IEnumerable<ClusterPath> paths, Func<Stage, T> take, CancellationToken cancellation)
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
                var keywords = cluster.Keywords
                    .Select(one => new Scored(one, Surprise.Of(one.Documents, share * tracker.Usage[one.Stem])))
                    .OrderByDescending(one => Math.Round(one.Surprise, Decimals))
                    .ThenByDescending(one => one.Keyword.Documents);
                found[number] = take(new Stage(interval.Snapshot, cluster, [.. keywords], links[number]));
            }
        }

        return found;
    }

    private Story Describe(ClusterPath path, double surprise, Dictionary<int, Stage> stages)
    {
        var steps = Array.ConvertAll(path.Clusters, cluster => stages[cluster]);
        var (first, last) = (steps[0].Snapshot, steps[^1].Snapshot);
        var headline = Headline(steps);
        var peak = steps.MaxBy(step => step.Surprise)!;
        return new Story
        {
            Id = Finding.IdOf("story", [.. (options.Distinct ? steps[..1] : steps).SelectMany(Identity)]),
            Summary = $"{string.Join(", ", headline)}: from {axis.Name(first)} to {axis.Name(last)}, "
                + $"peaking {axis.When(peak.Snapshot)} with {Words.Count(peak.Cluster.Documents, "document")}.",
            First = first,
            Last = last,
            Start = axis.StartOf(first),
            End = axis.EndOf(last),
            Weight = Math.Round(path.Weight / ClusterLink.One, Decimals),
            Stability = Math.Round(path.Weight / ClusterLink.One / path.Length, Decimals),
            Surprise = surprise,
            Keywords = headline,
            Clusters =
            [
                .. steps.Select((step, index) =>
                    index == 0 ? Describe(step, step, -1) : Describe(step, steps[index - 1], path.Clusters[index - 1])),
            ],
        };

        static IEnumerable<string> Identity(Stage step) =>
            step.Cluster.Keywords.Select(keyword => keyword.Stem).Prepend(Words.Exact(step.Snapshot));
    }

    private StoryCluster Describe(Stage step, Stage before, int parent) => new()
    {
        Snapshot = step.Snapshot,
        Start = axis.StartOf(step.Snapshot),
        Keywords = [.. step.Keywords.Select(one => one.Keyword.Spelling)],
        Entered = step.Beyond(before),
        Left = before.Beyond(step),
        Affinity = parent < 0
            ? null
            : Math.Round(step.Parents.First(link => link.Parent == parent).Weight / ClusterLink.One, Decimals),
        Surprise = step.Surprise,
        Documents = step.Cluster.Documents,
        Examples = Array.ConvertAll(step.Cluster.Examples, example => new ExampleDocument(example.Id, example.Text)),
    };

    /// <summary>The keywords that last and surprise: ranked by their surprise times the clusters they are in.</summary>
    private static string[] Headline(Stage[] steps) =>
    [
        .. steps.SelectMany(step => step.Keywords)
            .GroupBy(one => one.Keyword.Stem)
            .OrderByDescending(uses => Math.Round(uses.Count() * (1 + uses.Sum(use => use.Surprise)), Decimals))
            .Take(HeadlineWords)
            .Select(uses => uses.MaxBy(use => use.Keyword.Documents)!.Keyword.Spelling),
    ];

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

    private sealed record Scored(Keyword Keyword, double Surprise);

    /// <summary>A cluster of a story, with its keywords by surprise and its links to earlier clusters.</summary>
    private sealed record Stage(
        int Snapshot, KeywordCluster Cluster, Scored[] Keywords, IEnumerable<ClusterLink> Parents)
    {
        public double Surprise => Math.Round(Keywords.Sum(keyword => keyword.Surprise), Decimals);

        public string[] Beyond(Stage other) =>
        [
            .. Keywords.Select(one => one.Keyword)
                .ExceptBy(other.Cluster.Keywords.Select(keyword => keyword.Stem), keyword => keyword.Stem)
                .Select(keyword => keyword.Spelling),
        ];
    }
}
