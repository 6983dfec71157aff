namespace OrleansGraph.Patterns;

/// <summary>The options of Subdue's search, which patterns and drift share.</summary>
public abstract record SearchOptions
{
    /// <summary>The most vertices in a pattern.</summary>
    internal const int MaxVertices = 100;

    /// <summary>The most edges in a pattern.</summary>
    internal const int MaxEdges = 200;

    private const int MaxBeam = 1000;

    private protected SearchOptions()
    {
    }

    /// <summary>What makes a pattern good.</summary>
    public Measure Measure { get; init; }

    /// <summary>The patterns of each size that are grown further.</summary>
    public int Beam { get; init; } = 4;

    /// <summary>The most patterns that one search grows. By default half the edges, and at least 100.</summary>
    public int? Limit { get; init; }

    /// <summary>The search ends when so many edges in a row have been added without a new best pattern.</summary>
    public int Patience { get; init; } = 8;

    /// <summary>The fewest vertices in a reported pattern.</summary>
    public int MinSize { get; init; } = 1;

    /// <summary>The most vertices in a pattern.</summary>
    public int MaxSize { get; init; } = MaxVertices;

    /// <summary>Whether instances may share vertices.</summary>
    public bool Overlap { get; init; }

    /// <summary>The edits by which an instance may differ from its pattern, as a share of its size.</summary>
    public double Threshold { get; init; }

    /// <summary>Whether to ignore the edges that touch a vertex of an earlier increment.</summary>
    public bool NoBoundary { get; init; }

    /// <summary>
    /// The seconds after which the best so far is returned. Only this makes a result vary between runs.
    /// </summary>
    public double? TimeBudget { get; init; }

    /// <summary>The seed of the random choices.</summary>
    public int Seed { get; init; } = 1;

    internal virtual void Validate()
    {
        InputException.ThrowUnless(Beam is >= 1 and <= MaxBeam, "--beam", $"from 1 to {MaxBeam}", Beam);
        InputException.ThrowUnless(Limit is null or >= 1, "--limit", "at least 1", Limit);
        InputException.ThrowUnless(Patience >= 1, "--patience", "at least 1", Patience);
        InputException.ThrowUnless(
            MaxSize is >= 1 and <= MaxVertices, "--max-size", $"from 1 to {MaxVertices}", MaxSize);
        InputException.ThrowUnless(MinSize >= 1 && MinSize <= MaxSize, "--min-size", $"from 1 to {MaxSize}", MinSize);
        InputException.ThrowUnless(Threshold is >= 0 and <= 1, "--threshold", "from 0 to 1", Threshold);
        InputException.ThrowUnless(
            TimeBudget is null or (> 0 and < double.PositiveInfinity), "--time-budget", "above 0", TimeBudget);
    }
}

/// <summary>What makes a pattern good.</summary>
public enum Measure
{
    /// <summary>How far it compresses the graph, counted in vertices and edges.</summary>
    Size,

    /// <summary>How far it compresses the graph, counted in bits: the minimum description length.</summary>
    Mdl,

    /// <summary>The share of examples that it classifies rightly, by occurring in the positive ones alone.</summary>
    Cover,
}
