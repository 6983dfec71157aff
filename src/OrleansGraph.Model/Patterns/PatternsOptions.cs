namespace OrleansGraph.Patterns;

/// <summary>The options of the search for recurring structures.</summary>
public sealed record PatternsOptions : SearchOptions
{
    /// <summary>The most iterations, and the most predefined patterns.</summary>
    internal const int MaxStages = 1000;

    private const int MaxTop = 1000;

    /// <summary>How many of the best patterns each iteration reports.</summary>
    public int Top { get; init; } = 5;

    /// <summary>
    /// How often to search. Each time, the instances of the best pattern are first replaced by single vertices. With 0,
    /// the search repeats for as long as that pays.
    /// </summary>
    public int Iterations { get; init; } = 1;

    /// <summary>Known patterns, whose instances are found and replaced, in this order, before the search.</summary>
    public IReadOnlyList<Structure> Predefined { get; init; } = [];

    /// <summary>Whether the result holds the graph that is left after the last iteration.</summary>
    public bool Compress { get; init; }

    internal override void Validate()
    {
        base.Validate();
        InputException.ThrowUnless(Top is >= 1 and <= MaxTop, "--top", $"from 1 to {MaxTop}", Top);
        InputException.ThrowUnless(
            Iterations is >= 0 and <= MaxStages, "--iterations", $"from 0 to {MaxStages}", Iterations);
        InputException.ThrowUnless(
            Predefined.Count <= MaxStages, "--predefined", $"at most {MaxStages} patterns", Predefined.Count);
    }
}
