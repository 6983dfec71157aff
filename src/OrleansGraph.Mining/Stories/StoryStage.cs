using MemoryPack;

namespace OrleansGraph.Mining.Stories;

/// <summary>A cluster as a part of a story.</summary>
/// <param name="Snapshot">Its snapshot, by the number that findings use.</param>
/// <param name="Cluster">The cluster.</param>
/// <param name="Surprises">The surprise of each of its keywords.</param>
/// <param name="Affinity">The weight of the link from the stage before, or 0 for the first.</param>
[MemoryPackable]
internal sealed partial record StoryStage(int Snapshot, KeywordCluster Cluster, double[] Surprises, int Affinity)
{
    public const int Decimals = 6;

    /// <summary>The keywords, the most surprising first.</summary>
    [MemoryPackIgnore]
    public IEnumerable<(Keyword Keyword, double Surprise)> Keywords => Cluster.Keywords.Zip(Surprises)
        .OrderByDescending(one => Math.Round(one.Second, Decimals))
        .ThenByDescending(one => one.First.Documents);

    [MemoryPackIgnore]
    public double Surprise => Math.Round(Keywords.Sum(keyword => keyword.Surprise), Decimals);

    /// <summary>A first stage, given how many documents of its snapshot usually have a stem.</summary>
    public static StoryStage Of(int snapshot, KeywordCluster cluster, Func<string, double> expected) => new(
        snapshot,
        cluster,
        Array.ConvertAll(cluster.Keywords, one => Stories.Surprise.Of(one.Documents, expected(one.Stem))),
        0);

    /// <summary>The keywords that another stage lacks.</summary>
    public string[] Beyond(StoryStage other) =>
    [
        .. Keywords.Select(one => one.Keyword)
            .ExceptBy(other.Cluster.Keywords.Select(keyword => keyword.Stem), keyword => keyword.Stem)
            .Select(keyword => keyword.Spelling),
    ];
}
