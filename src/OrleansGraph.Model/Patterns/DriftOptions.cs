namespace OrleansGraph.Patterns;

/// <summary>The options of the search for drift and cycles.</summary>
public sealed record DriftOptions : SearchOptions
{
    /// <summary>The most patterns that the ranking keeps for their totals.</summary>
    internal const int MaxLeaders = 32;

    /// <summary>The increments that each median stands for.</summary>
    public int Group { get; init; } = 1;

    /// <summary>Which patterns a median is made of.</summary>
    public Ranking Ranking { get; init; }

    /// <summary>For the global ranking, how many of the best patterns go into a median (n).</summary>
    public int Leaders { get; init; } = 10;

    /// <summary>The total distance that successive medians must exceed to count as drift.</summary>
    public double Tolerance { get; init; } = 0.05;

    /// <summary>How many rows a table shows. The result always holds every median.</summary>
    public int? Top { get; init; }

    internal override void Validate()
    {
        base.Validate();
        InputException.ThrowUnless(Group >= 1, "--group", "at least 1", Group);
        InputException.ThrowUnless(Leaders is >= 1 and <= MaxLeaders, "--leaders", $"from 1 to {MaxLeaders}", Leaders);
        InputException.ThrowUnless(Tolerance is >= 0 and <= 1, "--tolerance", "from 0 to 1", Tolerance);
        InputException.ThrowUnless(Top is null or >= 1, "--top", "at least 1", Top);
    }
}

/// <summary>Which patterns a median is made of.</summary>
public enum Ranking
{
    /// <summary>The best pattern of each increment of the group.</summary>
    Local,

    /// <summary>The best patterns of the whole stream up to the group's end.</summary>
    Global,
}
