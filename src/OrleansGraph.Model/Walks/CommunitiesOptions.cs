namespace OrleansGraph.Walks;

/// <summary>The options of clustering in space and time. Whatever is left null is chosen from the data.</summary>
public sealed record CommunitiesOptions
{
    internal const int MostCommunities = 200;

    /// <summary>The number of communities. By default, where the gap between eigenvalues is widest.</summary>
    public int? K { get; init; }

    /// <summary>The greatest <see cref="K"/> that the gap may choose.</summary>
    public int MaxK { get; init; } = 20;

    /// <summary>The walker's rate along an edge (γ), where snapshots follow each other at rate 1.</summary>
    public double? Rate { get; init; }

    /// <summary>How strongly a vertex is tied to itself in the next snapshot.</summary>
    public Coupling Coupling { get; init; }

    /// <summary>
    /// Whether each vertex's moves are then dated by its own edges. By default they are, in a recording for which no
    /// <see cref="Rate"/> is given.
    /// </summary>
    public bool? Refine { get; init; }

    /// <summary>Whether every edge weighs 1. By default it weighs its value, or its count of rows.</summary>
    public bool Unweighted { get; init; }

    /// <summary>The residual to reach, as a share of the distance from 1 of the first unused eigenvalue.</summary>
    public double Tolerance { get; init; } = 1e-4;

    /// <summary>The most iterations of the eigensolver.</summary>
    public int MaxIterations { get; init; } = 1000;

    /// <summary>The seed of the eigensolver's start and of k-means.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>How many of the largest communities to keep. By default, all.</summary>
    public int? Top { get; init; }

    internal void Validate()
    {
        InputException.ThrowUnless(K is null or >= 1, "--k", "at least 1", K);
        InputException.ThrowUnless(
            MaxK is >= 2 and <= MostCommunities, "--max-k", $"from 2 to {MostCommunities}", MaxK);
        WalkOptions.CheckWalkerRate("--rate", Rate ?? 1);
        InputException.ThrowUnless(Tolerance is >= 1e-12 and <= 0.1, "--tolerance", "from 1e-12 to 0.1", Tolerance);
        InputException.ThrowUnless(MaxIterations >= 1, "--max-iterations", "at least 1", MaxIterations);
        InputException.ThrowUnless(Top is null or >= 1, "--top", "at least 1", Top);
    }
}

/// <summary>How strongly a vertex is tied to itself in the next snapshot.</summary>
public enum Coupling
{
    /// <summary>By its mean weighted degree, so that busy and quiet vertices change sides as readily.</summary>
    Degree,

    /// <summary>All alike, as in the paper.</summary>
    Uniform,
}
