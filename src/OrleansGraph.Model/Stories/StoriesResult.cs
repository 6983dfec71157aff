namespace OrleansGraph.Stories;

/// <summary>
/// The stories in dated documents. The input's vertices are the distinct keywords, and its edges are the links between
/// keywords, summed over the snapshots.
/// </summary>
public sealed record StoriesResult() : AnalysisResult<StoriesOptions>(Name)
{
    internal const string Name = "stories";

    /// <summary>The documents that counted.</summary>
    public required long Documents { get; init; }

    /// <summary>The documents that did not count, as copies of another in their snapshot.</summary>
    public required long Copies { get; init; }

    /// <summary>The keyword clusters of all snapshots, in a story or not.</summary>
    public required int TotalClusters { get; init; }

    /// <summary>How many stories were found. Without a length, that is before the list was cut to the top.</summary>
    public required int TotalStories { get; init; }

    /// <summary>The stories, best first.</summary>
    public required IReadOnlyList<Story> Stories { get; init; }

    /// <summary>The snapshots in which <see cref="StoriesOptions.Related"/> has related keywords.</summary>
    public required IReadOnlyList<RelatedKeywords> Related { get; init; }

    internal override IEnumerable<Finding> Findings => Stories;
}

/// <summary>A path of similar keyword clusters through time.</summary>
public sealed record Story : Finding
{
    /// <summary>The sum of the affinities between its successive clusters.</summary>
    public required double Weight { get; init; }

    /// <summary>The weight over the length, which is the last snapshot less the first.</summary>
    public required double Stability { get; init; }

    /// <summary>How far its keywords were used more than usual, as a log-likelihood ratio.</summary>
    public required double Surprise { get; init; }

    /// <summary>Its most telling keywords, best first.</summary>
    public required IReadOnlyList<string> Keywords { get; init; }

    /// <summary>Its clusters, in order of time.</summary>
    public required IReadOnlyList<StoryCluster> Clusters { get; init; }

    internal override bool Involves(string vertex) => Clusters.Any(cluster => cluster.Keywords.Contains(vertex));
}

/// <summary>A story in one snapshot.</summary>
public sealed record StoryCluster
{
    /// <summary>The number of the snapshot.</summary>
    public required int Snapshot { get; init; }

    /// <summary>When it starts: ISO 8601 if the input has dates, otherwise a number.</summary>
    public required string Start { get; init; }

    /// <summary>The keywords in their most frequent spelling, the most surprising first.</summary>
    public required IReadOnlyList<string> Keywords { get; init; }

    /// <summary>The keywords that the cluster before did not have. None for the first.</summary>
    public required IReadOnlyList<string> Entered { get; init; }

    /// <summary>The keywords of the cluster before that this one lacks.</summary>
    public required IReadOnlyList<string> Left { get; init; }

    /// <summary>The affinity to the cluster before, or null for the first.</summary>
    public required double? Affinity { get; init; }

    /// <summary>Its share of the story's surprise. The story peaks where that is greatest.</summary>
    public required double Surprise { get; init; }

    /// <summary>The documents that have a quarter of the keywords or more, and at least two.</summary>
    public required int Documents { get; init; }

    /// <summary>The documents that fit the keywords best.</summary>
    public required IReadOnlyList<ExampleDocument> Examples { get; init; }
}

/// <summary>A document that shows what a cluster is about.</summary>
/// <param name="Id">Its id, if the input has ids.</param>
/// <param name="Text">Its beginning, on one line and without markup.</param>
public sealed record ExampleDocument(string? Id, string Text);

/// <summary>The keywords that go with a word in one snapshot.</summary>
/// <param name="Snapshot">The number of the snapshot.</param>
/// <param name="Start">When it starts.</param>
/// <param name="Keywords">The keywords, the most correlated first.</param>
public sealed record RelatedKeywords(int Snapshot, string Start, IReadOnlyList<RelatedKeyword> Keywords);

/// <summary>A keyword that goes with a word.</summary>
/// <param name="Keyword">Its most frequent spelling.</param>
/// <param name="Correlation">The correlation (ρ) of the two.</param>
/// <param name="Documents">The documents that have both.</param>
public sealed record RelatedKeyword(string Keyword, double Correlation, int Documents);
