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
