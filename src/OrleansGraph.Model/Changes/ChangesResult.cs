namespace OrleansGraph.Changes;

/// <summary>The regions of correlated change in a graph.</summary>
public sealed record ChangesResult() : AnalysisResult<ChangesOptions>(Name)
{
    internal const string Name = "changes";

    /// <summary>How often any edge appeared or vanished between two snapshots.</summary>
    public required long TotalChanges { get; init; }

    /// <summary>How many regions were found, before <see cref="ChangesOptions.Top"/> cut the list.</summary>
    public required int TotalRegions { get; init; }

    /// <summary>The regions, best first.</summary>
    public required IReadOnlyList<ChangeRegion> Regions { get; init; }

    internal override IEnumerable<Finding> Findings => Regions;
}

/// <summary>
/// Edges that lie close together and changed together. Its first and last snapshots are its lifetime: the span of the
/// windows that saw it, which takes in quiet snapshots on both sides of <see cref="Changes"/>.
/// </summary>
public sealed record ChangeRegion : Finding
{
    /// <summary>What happened.</summary>
    public required ChangeShape Shape { get; init; }

    /// <summary>The snapshots in which the region went down or came up.</summary>
    public required IReadOnlyList<int> Changes { get; init; }

    /// <summary>The number of edges times the coherence. Regions are ranked by it.</summary>
    public required double Score { get; init; }

    /// <summary>From 0 to 1: how far its edges make the region's changes, and no others, during its lifetime.</summary>
    public required double Coherence { get; init; }

    /// <summary>Up to three vertices at its centre.</summary>
    public required IReadOnlyList<string> Centre { get; init; }

    /// <summary>Its edges, in order of their names.</summary>
    public required IReadOnlyList<Edge> Edges { get; init; }

    /// <summary>The true waveforms of its edges over its lifetime, most frequent first.</summary>
    public required IReadOnlyList<WaveformShare> Waveforms { get; init; }

    internal override bool Involves(string vertex) => Edges.Any(edge => edge.Source == vertex || edge.Target == vertex);
}

/// <summary>A waveform and how common it is in a region.</summary>
/// <param name="Waveform">A digit for each snapshot: 1 if the edge is present, 0 if not.</param>
/// <param name="Share">The share of the region's edges that have it.</param>
public sealed record WaveformShare(string Waveform, double Share);

/// <summary>What happened to the edges of a region.</summary>
public enum ChangeShape
{
    /// <summary>They went down.</summary>
    Failure,

    /// <summary>They came up, again or for the first time.</summary>
    Recovery,

    /// <summary>They went down and came back.</summary>
    Outage,

    /// <summary>They came up and went away.</summary>
    Burst,

    /// <summary>They changed three times or more.</summary>
    Flapping,
}
