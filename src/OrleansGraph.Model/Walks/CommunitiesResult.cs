namespace OrleansGraph.Walks;

/// <summary>Who belongs together, and when. Its options hold the k and the rate that were used.</summary>
public sealed record CommunitiesResult() : AnalysisResult<CommunitiesOptions>(Name)
{
    internal const string Name = "communities";

    /// <summary>The largest eigenvalues of the walk: the k that were used, and estimates of the next.</summary>
    public required IReadOnlyList<double> Eigenvalues { get; init; }

    /// <summary>The greatest norm of Pu − αu among the unit eigenvectors that were used.</summary>
    public required double Residual { get; init; }

    /// <summary>The eigensolver's iterations. It is 0 if the problem was small enough to solve densely.</summary>
    public required int Iterations { get; init; }

    /// <summary>The dynamic normalised cut: the sum of <see cref="Community.Cut"/>. Lower is cleaner.</summary>
    public required double NormalisedCut { get; init; }

    /// <summary>How many communities there are, before <see cref="CommunitiesOptions.Top"/> cut the list.</summary>
    public required int TotalCommunities { get; init; }

    /// <summary>The communities, largest first.</summary>
    public required IReadOnlyList<Community> Communities { get; init; }

    /// <summary>Every vertex with its usual community, in order of their names.</summary>
    public required IReadOnlyList<VertexCommunity> Vertices { get; init; }

    /// <summary>Each change of community, in order of time. A model has no such order, and so no moves.</summary>
    public required IReadOnlyList<CommunityMove> Moves { get; init; }

    internal override IEnumerable<Finding> Findings => Communities;
}

/// <summary>Pairs of a vertex and a snapshot that a walker seldom leaves.</summary>
public sealed record Community : Finding
{
    /// <summary>How many vertices ever belong to it.</summary>
    public required int Size { get; init; }

    /// <summary>The share of the weight of its members' edges that stays inside it.</summary>
    public required double Cohesion { get; init; }

    /// <summary>The chance that a step from inside leaves it, plus the chance that one from outside enters.</summary>
    public required double Cut { get; init; }

    /// <summary>Who belongs and when, in order of their names. A vertex that comes back is listed again.</summary>
    public required IReadOnlyList<Membership> Members { get; init; }

    internal override bool Involves(string vertex) => Members.Any(member => member.Vertex == vertex);
}

/// <summary>Consecutive snapshots, or graphs of a model, in which a vertex belongs to a community.</summary>
/// <param name="Vertex">Its name.</param>
/// <param name="First">The first of them.</param>
/// <param name="Last">The last of them, inclusive.</param>
public sealed record Membership(string Vertex, int First, int Last);

/// <summary>A vertex and the community that it is in for most of the time in which it has edges.</summary>
/// <param name="Vertex">Its name.</param>
/// <param name="Community">The id of that community.</param>
public sealed record VertexCommunity(string Vertex, string Community);

/// <summary>A vertex that changes community.</summary>
/// <param name="Vertex">Its name.</param>
/// <param name="Snapshot">Its first snapshot in the new community.</param>
/// <param name="Start">When that snapshot starts.</param>
/// <param name="From">The id of the community that it leaves.</param>
/// <param name="To">The id of the one that it joins.</param>
public sealed record CommunityMove(string Vertex, int Snapshot, string Start, string From, string To);
