namespace OrleansGraph.Walks;

/// <summary>Where a walker spends its time in the long run.</summary>
public sealed record SteadyResult() : AnalysisResult<SteadyOptions>(Name)
{
    internal const string Name = "walk-steady";

    /// <summary>The share of the chain's flow that the solution leaves unbalanced. It is 0 for a closed form.</summary>
    public required double Residual { get; init; }

    /// <summary>How many vertices the walker reaches, before <see cref="WalkOptions.Top"/> cut the list.</summary>
    public required int TotalVertices { get; init; }

    /// <summary>The vertices, greatest share first.</summary>
    public required IReadOnlyList<VertexShare> Vertices { get; init; }

    /// <summary>The solution at each rate of <see cref="SteadyOptions.Sweep"/>.</summary>
    public required IReadOnlyList<SweepPoint> Sweep { get; init; }
}

/// <summary>A vertex, and the share of its time that the walker spends there.</summary>
/// <param name="Vertex">Its name.</param>
/// <param name="Share">From 0 to 1.</param>
public sealed record VertexShare(string Vertex, double Share);

/// <summary>The steady state at one rate.</summary>
/// <param name="Rate">The walker's rate.</param>
/// <param name="Residual">As <see cref="SteadyResult.Residual"/>.</param>
/// <param name="Shares">The shares, in the order of <see cref="SteadyResult.Vertices"/>.</param>
public sealed record SweepPoint(double Rate, double Residual, IReadOnlyList<double> Shares);

/// <summary>Where simulated walkers spent their time.</summary>
public sealed record SimulateResult() : AnalysisResult<SimulateOptions>(Name)
{
    internal const string Name = "walk-simulate";

    /// <summary>The moves that all walkers made while they were watched.</summary>
    public required long Moves { get; init; }

    /// <summary>How many vertices there are, before <see cref="WalkOptions.Top"/> cut the list.</summary>
    public required int TotalVertices { get; init; }

    /// <summary>The vertices, greatest share first.</summary>
    public required IReadOnlyList<VertexResidence> Vertices { get; init; }

    /// <summary>The share of vertices whose residence time is at most so long, at up to 100 points.</summary>
    public required IReadOnlyList<CumulativeShare> Distribution { get; init; }

    /// <summary>The share of single stays that were shorter than each power of two.</summary>
    public required IReadOnlyList<CumulativeShare> Stays { get; init; }
}

/// <summary>The time that walkers spent at a vertex.</summary>
public sealed record VertexResidence
{
    /// <summary>Its name.</summary>
    public required string Vertex { get; init; }

    /// <summary>The share of their time.</summary>
    public required double Share { get; init; }

    /// <summary>The lower end of the share's confidence interval.</summary>
    public required double Low { get; init; }

    /// <summary>The upper end.</summary>
    public required double High { get; init; }

    /// <summary>Its residence time: the time spent there in a run, averaged over the runs.</summary>
    public required double Residence { get; init; }

    /// <summary>How often a walker came there, in all runs.</summary>
    public required long Visits { get; init; }

    /// <summary>The mean length of a visit, or null if there was none.</summary>
    public required double? MeanStay { get; init; }
}

/// <summary>A point of a cumulative distribution of times.</summary>
/// <param name="Time">A length of time.</param>
/// <param name="Share">The share that does not exceed it.</param>
public sealed record CumulativeShare(double Time, double Share);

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
