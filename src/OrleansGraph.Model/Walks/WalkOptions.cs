namespace OrleansGraph.Walks;

/// <summary>What every kind of walk is told. Time is a model's own, or else counts the steps of the input.</summary>
public abstract record WalkOptions
{
    private protected WalkOptions(WalkerKind walker) => Walker = walker;

    /// <summary>How the walker's pace depends on where it is.</summary>
    public WalkerKind Walker { get; init; }

    /// <summary>The walker's moves in a unit of time (γ); for the degree walker, along each edge.</summary>
    public double Rate { get; init; } = 1;

    /// <summary>How a recording is taken. By default a simulation replays it, and a steady state fits it.</summary>
    public DynamicsKind? Dynamics { get; init; }

    /// <summary>Whether to keep only the largest part of a graph whose parts never meet.</summary>
    public bool LargestPart { get; init; }

    /// <summary>How many entries of the result's list to keep. By default, all.</summary>
    public int? Top { get; init; }

    internal virtual void Validate()
    {
        CheckWalkerRate("--rate", Rate);
        InputException.ThrowUnless(Top is null or >= 1, "--top", "at least 1", Top);
    }

    internal static void CheckWalkerRate(string option, double rate)
    {
        if (rate < 0)
        {
            throw new InputException($"{option} is negative, {Words.Exact(rate)}. A walker's rate must be positive.");
        }

        MarkovModel.CheckRate(option, rate);
    }
}

/// <summary>The options of an exact steady state.</summary>
public sealed record SteadyOptions() : WalkOptions(WalkerKind.Constant)
{
    private const int MaxSweep = 200;

    /// <summary>A limit to take in place of <see cref="WalkOptions.Rate"/>.</summary>
    public WalkLimit? Limit { get; init; }

    /// <summary>Further rates at which to solve.</summary>
    public IReadOnlyList<double> Sweep { get; init; } = [];

    /// <summary>How the balance equations are solved.</summary>
    public SteadyMethod Method { get; init; }

    /// <summary>The most cycles of the iterative method.</summary>
    public int MaxIterations { get; init; } = 1000;

    internal override void Validate()
    {
        base.Validate();
        InputException.ThrowUnless(Sweep.Count <= MaxSweep, "--rates", $"at most {MaxSweep} rates", Sweep.Count);
        InputException.ThrowUnless(MaxIterations >= 1, "--max-iterations", "at least 1", MaxIterations);
        foreach (var rate in Sweep)
        {
            CheckWalkerRate("A rate of --rates", rate);
        }

        if (Dynamics == DynamicsKind.Trace)
        {
            throw new InputException("A trace ends, so it has no steady state. Use walk simulate, or drop --dynamics.");
        }
    }
}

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

/// <summary>How a walker's pace depends on where it is.</summary>
public enum WalkerKind
{
    /// <summary>It moves at one rate (CTRW), and so favours vertices with many edges.</summary>
    Constant,

    /// <summary>Its rate is proportional to its vertex's degree (CTRW-D), and it favours no vertex.</summary>
    Degree,
}

/// <summary>How the graph changes under the walker.</summary>
public enum DynamicsKind
{
    /// <summary>By a Markov process over graphs. Fitted to a recording, each distinct snapshot is one graph.</summary>
    Markov,

    /// <summary>From each snapshot to the next and to the one before, at rate 1.</summary>
    Chain,

    /// <summary>Each edge comes and goes on its own.</summary>
    EdgeMarkov,

    /// <summary>As it was recorded.</summary>
    Trace,
}

/// <summary>A walker whose pace is out of all proportion to the graph's.</summary>
public enum WalkLimit
{
    /// <summary>It settles in each graph before that changes.</summary>
    Fast,

    /// <summary>The graph changes many times between two of its moves.</summary>
    Slow,
}

/// <summary>How a steady state is found.</summary>
public enum SteadyMethod
{
    /// <summary>In closed form if there is one, directly if the chain is small, and otherwise iteratively.</summary>
    Auto,

    /// <summary>By eliminating one state after another.</summary>
    Direct,

    /// <summary>From the stochastic complement of each graph's states, and the chain between the graphs.</summary>
    Aggregation,

    /// <summary>By cycles of aggregation and disaggregation on many levels.</summary>
    Iterative,
}
