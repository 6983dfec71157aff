using System.Text.Json.Serialization;

namespace OrleansGraph.Stories;

/// <summary>
/// The options of the search for stories. A length counts the snapshots from a path's first to its last.
/// </summary>
public sealed record StoriesOptions
{
    internal const int UsualMemory = 1024;
    internal const int UsualPartSize = 25_000;

    private const int MaxGap = 1000;
    private const int MaxPaths = 10_000;
    private const int UsualPaths = 10;

    /// <summary>
    /// The language of the text, by name or two-letter code. <c>none</c> keeps all words as they are.
    /// </summary>
    public string Language { get; init; } = "english";

    /// <summary>Words to ignore in all their forms, beside the language's own stop words.</summary>
    public IReadOnlyList<string> StopWords { get; init; } = [];

    /// <summary>Whether each copy of a text counts. By default the copies in a snapshot count once.</summary>
    public bool KeepCopies { get; init; }

    /// <summary>The fewest documents of a snapshot that two linked keywords share.</summary>
    public int MinCount { get; init; } = 3;

    /// <summary>The χ² that two linked keywords exceed. 3.84 is the 95% level.</summary>
    public double ChiSquare { get; init; } = 3.84;

    /// <summary>The correlation (ρ) that two linked keywords exceed.</summary>
    public double Correlation { get; init; } = 0.2;

    /// <summary>The fewest keywords in a cluster.</summary>
    public int MinKeywords { get; init; } = 3;

    /// <summary>The most keywords in a cluster. A larger one is split again at a higher correlation.</summary>
    public int MaxKeywords { get; init; } = 40;

    /// <summary>How two clusters are compared.</summary>
    public Affinity Affinity { get; init; }

    /// <summary>The affinity (θ) that two successive clusters of a story exceed.</summary>
    public double MinAffinity { get; init; } = 0.1;

    /// <summary>
    /// The fewest keywords that two successive clusters share. With 1, stories chain by single words.
    /// </summary>
    public int MinShared { get; init; } = 2;

    /// <summary>The most snapshots in a row that a story may skip (g).</summary>
    public int Gap { get; init; } = 2;

    /// <summary>Asks for the heaviest paths of exactly this length (l).</summary>
    public int? Length { get; init; }

    /// <summary>Asks for the most stable paths of at least this length (l_min).</summary>
    public int? MinLength { get; init; }

    /// <summary>Whether stories share no cluster. That always holds unless a length is given.</summary>
    public bool Distinct { get; init; }

    /// <summary>How paths of a given length are found. All searches give the same paths.</summary>
    public PathSearch Search { get; init; }

    /// <summary>The steps after which the threshold algorithm gives up.</summary>
    public int WorkLimit { get; init; } = 20_000_000;

    /// <summary>A word whose related keywords are wanted, for each snapshot.</summary>
    public string? Related { get; init; }

    /// <summary>How many of the best stories to keep (k). By default all, or 10 if a length is given.</summary>
    public int? Top { get; init; }

    /// <summary>
    /// The megabytes for indexes and past intervals, beside the documents; 1,024 by default. It changes no result, so
    /// results leave it out.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Memory { get; init; }

    /// <summary>
    /// For every so many documents of a snapshot, its keywords are counted by one more worker; 25,000 by default. It
    /// changes no result, so results leave it out.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? PartSize { get; init; }

    /// <summary>Whether one of the paper's two exact problems is posed.</summary>
    internal bool HasLength => (Length ?? MinLength) is not null;

    internal long MemoryBytes => (long)((Memory ?? UsualMemory) * 1e6);

    /// <summary>Checks the options and fills in those that follow from others.</summary>
    internal StoriesOptions Resolve()
    {
        const int Longest = TimeAxis.MaxSnapshots;
        InputException.ThrowUnless(StopWords.All(word => word is not null), "--stop-words", "words", "null");
        InputException.ThrowUnless(MinCount >= 1, "--min-count", "at least 1", MinCount);
        InputException.ThrowUnless(ChiSquare is >= 0 and <= 1e9, "--chi-square", "from 0 to 10^9", ChiSquare);
        InputException.ThrowUnless(Correlation is >= 0 and < 1, "--correlation", "from 0 to below 1", Correlation);
        InputException.ThrowUnless(MinKeywords >= 2, "--min-keywords", "at least 2", MinKeywords);
        InputException.ThrowUnless(
            MaxKeywords >= MinKeywords, "--max-keywords", "at least --min-keywords", MaxKeywords);
        InputException.ThrowUnless(MinAffinity is >= 0 and < 1, "--min-affinity", "from 0 to below 1", MinAffinity);
        InputException.ThrowUnless(MinShared >= 1, "--min-shared", "at least 1", MinShared);
        InputException.ThrowUnless(Gap is >= 0 and <= MaxGap, "--gap", $"from 0 to {MaxGap}", Gap);
        InputException.ThrowUnless(Length is null or (>= 1 and <= Longest), "--length", $"from 1 to {Longest}", Length);
        InputException.ThrowUnless(
            MinLength is null or (>= 1 and <= Longest), "--min-length", $"from 1 to {Longest}", MinLength);
        InputException.ThrowUnless(WorkLimit >= 1, "--work-limit", "at least 1", WorkLimit);
        InputException.ThrowUnless(Top is null or >= 1, "--top", "at least 1", Top);
        InputException.ThrowUnless(!(HasLength && Top > MaxPaths), "--top", $"at most {MaxPaths} with a length", Top);
        InputException.ThrowUnless(Memory is null or (> 0 and <= 1e9), "--memory", "above 0 and at most 10^9", Memory);
        InputException.ThrowUnless(PartSize is null or >= 1, "--part-size", "at least 1", PartSize);
        if (Length is not null && MinLength is not null)
        {
            throw new InputException("--length and --min-length ask different questions. Keep one.");
        }

        if (Search != PathSearch.Bfs && !HasLength)
        {
            throw new InputException(
                $"--search {ModelJson.NameOf(Search)} finds paths of a given length. Add --length or --min-length.");
        }

        return this with { Distinct = Distinct || !HasLength, Top = Top ?? (HasLength ? UsualPaths : null) };
    }
}

/// <summary>How two clusters are compared. Each measure runs from 0 to 1.</summary>
public enum Affinity
{
    /// <summary>The keywords in both, over those in either.</summary>
    Jaccard,

    /// <summary>The keywords in both, over those in the smaller.</summary>
    Overlap,

    /// <summary>Jaccard's index with each keyword weighted by its strongest correlation in the cluster.</summary>
    Weighted,
}

/// <summary>How the best paths of a given length are found.</summary>
public enum PathSearch
{
    /// <summary>Breadth first, an interval at a time.</summary>
    Bfs,

    /// <summary>Depth first, with pruning.</summary>
    Dfs,

    /// <summary>The threshold algorithm, whose work is exponential in the length.</summary>
    Ta,
}
