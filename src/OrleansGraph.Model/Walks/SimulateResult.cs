namespace OrleansGraph.Walks;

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
