namespace OrleansGraph.Walks;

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
