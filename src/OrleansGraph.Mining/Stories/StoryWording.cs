using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>Gives one story its id, headline and sentence.</summary>
internal static class StoryWording
{
    private const int HeadlineWords = 6;
    private const int Decimals = StoryStage.Decimals;

    /// <param name="stages">At least two, in order of time.</param>
    /// <param name="isDistinct">Whether no other story has its clusters, so that the first one identifies it.</param>
    /// <param name="axis">Snapshots that hold the stages.</param>
    public static Story Describe(StoryStage[] stages, bool isDistinct, TimeAxis axis)
    {
        var (first, last) = (stages[0].Snapshot - axis.Origin, stages[^1].Snapshot - axis.Origin);
        var headline = Headline(stages);
        var peak = stages.MaxBy(stage => stage.Surprise)!;
        var weight = stages.Sum(stage => (long)stage.Affinity) / ClusterLink.One;
        return new Story
        {
            Id = Finding.IdOf("story", [.. (isDistinct ? stages[..1] : stages).SelectMany(Identity)]),
            Summary = $"{string.Join(", ", headline)}: from {axis.Name(first)} to {axis.Name(last)}, peaking "
                + $"{axis.When(peak.Snapshot - axis.Origin)} with {Words.Count(peak.Cluster.Documents, "document")}.",
            First = stages[0].Snapshot,
            Last = stages[^1].Snapshot,
            Start = axis.StartOf(first),
            End = axis.EndOf(last),
            Weight = Math.Round(weight, Decimals),
            Stability = Math.Round(weight / (last - first), Decimals),
            Surprise = Math.Round(stages.Sum(stage => stage.Surprise), Decimals),
            Keywords = headline,
            Clusters = [.. stages.Select((stage, index) => Describe(stage, stages[Math.Max(0, index - 1)], axis))],
        };

        static IEnumerable<string> Identity(StoryStage stage) =>
            stage.Cluster.Keywords.Select(keyword => keyword.Stem).Prepend(Words.Exact(stage.Snapshot));
    }

    private static StoryCluster Describe(StoryStage stage, StoryStage before, TimeAxis axis) => new()
    {
        Snapshot = stage.Snapshot,
        Start = axis.StartOf(stage.Snapshot - axis.Origin),
        Keywords = [.. stage.Keywords.Select(one => one.Keyword.Spelling)],
        Entered = stage.Beyond(before),
        Left = before.Beyond(stage),
        Affinity = stage.Affinity == 0 ? null : Math.Round(stage.Affinity / ClusterLink.One, Decimals),
        Surprise = stage.Surprise,
        Documents = stage.Cluster.Documents,
        Examples = Array.ConvertAll(stage.Cluster.Examples, example => new ExampleDocument(example.Id, example.Text)),
    };

    /// <summary>The keywords that last and surprise: ranked by their surprise times the clusters they are in.</summary>
    private static string[] Headline(StoryStage[] stages) =>
    [
        .. stages.SelectMany(stage => stage.Keywords)
            .GroupBy(one => one.Keyword.Stem)
            .OrderByDescending(uses => Math.Round(uses.Count() * (1 + uses.Sum(use => use.Surprise)), Decimals))
            .Take(HeadlineWords)
            .Select(uses => uses.MaxBy(use => use.Keyword.Documents).Keyword.Spelling),
    ];
}
