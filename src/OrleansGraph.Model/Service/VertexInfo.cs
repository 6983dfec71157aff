namespace OrleansGraph;

/// <summary>A graph as one vertex sees it. The direction of edges is ignored.</summary>
public sealed record VertexInfo
{
    /// <summary>Its name.</summary>
    public required string Vertex { get; init; }

    /// <summary>When each of its links was present, by neighbour and then by time.</summary>
    public required IReadOnlyList<LinkSpan> History { get; init; }

    /// <summary>The start of the snapshot that <see cref="Neighbours"/> is about.</summary>
    public required string? At { get; init; }

    /// <summary>Its neighbours in that snapshot.</summary>
    public required IReadOnlyList<string> Neighbours { get; init; }

    /// <summary>The newest findings that it takes part in, of monitors and then of jobs.</summary>
    public required IReadOnlyList<RegionLink> Regions { get; init; }

    /// <summary>Whether a change of its neighbours raises an alert.</summary>
    public required bool Watched { get; init; }
}

/// <summary>One unbroken span of snapshots in which a link was present.</summary>
/// <param name="Neighbour">The vertex at its other end.</param>
/// <param name="First">The first snapshot.</param>
/// <param name="Last">The last snapshot, inclusive.</param>
/// <param name="Start">When the first starts.</param>
/// <param name="End">When the last ends.</param>
public sealed record LinkSpan(string Neighbour, int First, int Last, string Start, string End);

/// <summary>Names a finding.</summary>
/// <param name="Id">The finding's id.</param>
/// <param name="Summary">Its sentence.</param>
/// <param name="Monitor">The monitor that follows it, if one does.</param>
/// <param name="Job">Otherwise, the job that found it.</param>
public sealed record RegionLink(string Id, string Summary, string? Monitor, string? Job);
