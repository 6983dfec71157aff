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
