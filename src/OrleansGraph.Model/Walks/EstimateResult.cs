namespace OrleansGraph.Walks;

/// <summary>What walkers learnt about a graph from the vertices that they visited.</summary>
public sealed record EstimateResult() : AnalysisResult<EstimateOptions>(Name)
{
    internal const string Name = "walk-estimate";

    /// <summary>The moves that all walkers made while they were watched.</summary>
    public required long Moves { get; init; }

    /// <summary>The runs, or long stretches of runs, from whose spread the intervals come.</summary>
    public required long Batches { get; init; }

    /// <summary>How many estimates there are, before <see cref="WalkOptions.Top"/> cut the list.</summary>
    public required int TotalEstimates { get; init; }

    /// <summary>The edges and then the labels, each with the greatest share first.</summary>
    public required IReadOnlyList<Estimate> Estimates { get; init; }
}

/// <summary>The share of vertices that have a label, or the share of time that an edge exists.</summary>
public sealed record Estimate
{
    /// <summary>The label, or null for an edge.</summary>
    public required string? Label { get; init; }

    /// <summary>The edge, or null for a label.</summary>
    public required Edge? Edge { get; init; }

    /// <summary>The estimate, or null if no walker came to an end of the edge.</summary>
    public required double? Share { get; init; }

    /// <summary>The lower end of its confidence interval.</summary>
    public required double Low { get; init; }

    /// <summary>The upper end.</summary>
    public required double High { get; init; }
}
