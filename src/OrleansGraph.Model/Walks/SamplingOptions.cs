namespace OrleansGraph.Walks;

/// <summary>What every simulated walk is told.</summary>
public abstract record SamplingOptions : WalkOptions
{
    private const int MaxRuns = 100_000_000;

    private protected SamplingOptions(WalkerKind walker)
        : base(walker)
    {
    }

    /// <summary>The number of independent walks.</summary>
    public int Runs { get; init; } = 1000;

    /// <summary>How long each is watched. By default a whole trace, and on a model as its rates suggest.</summary>
    public double? Duration { get; init; }

    /// <summary>How long each walks before that. By default a fifth of the duration, and 0 on a trace.</summary>
    public double? BurnIn { get; init; }

    /// <summary>The vertex at which every walk starts. By default each starts at a random one.</summary>
    public string? Origin { get; init; }

    /// <summary>The share of intervals that should hold the true value.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>The seed of the random choices.</summary>
    public int Seed { get; init; } = 1;

    internal override void Validate()
    {
        base.Validate();
        InputException.ThrowUnless(Runs is >= 1 and <= MaxRuns, "--runs", $"from 1 to {Words.Number(MaxRuns)}", Runs);
        InputException.ThrowUnless(
            Duration is null or (>= 1e-12 and <= 1e18), "--duration", "from 1e-12 to 1e18", Duration);
        InputException.ThrowUnless(BurnIn is null or (>= 0 and <= 1e18), "--burn-in", "from 0 to 1e18", BurnIn);
        InputException.ThrowUnless(
            Confidence is >= 0.5 and <= 0.9999, "--confidence", "from 0.5 to 0.9999", Confidence);
    }
}

/// <summary>The options of a simulation of residence times.</summary>
public sealed record SimulateOptions() : SamplingOptions(WalkerKind.Constant);

/// <summary>The options of an estimate by sampling. Only the degree walker, its default, is free of bias.</summary>
public sealed record EstimateOptions() : SamplingOptions(WalkerKind.Degree)
{
    private const int MaxEdges = 10_000;

    /// <summary>The label whose share of the vertices is wanted. By default, every label.</summary>
    public string? Label { get; init; }

    /// <summary>The edges whose share of the time is wanted.</summary>
    public IReadOnlyList<Edge> Edges { get; init; } = [];

    internal override void Validate()
    {
        base.Validate();
        InputException.ThrowUnless(Edges.Count <= MaxEdges, "--edge", $"at most {MaxEdges} edges", Edges.Count);
    }
}
