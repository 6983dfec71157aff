using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The state of an <see cref="IncidentDetector"/>. The graph's size bounds it, and not its history.</summary>
[MemoryPackable]
internal sealed partial class DetectorState
{
    public PresenceTracker Links { get; init; } = new(Family.Links);

    public PresenceTracker Series { get; init; } = new(Family.Series);

    public PresenceTracker Vertices { get; init; } = new(Family.Vertices);

    /// <summary>The series with a reading at each vertex that has any.</summary>
    public Dictionary<string, int> Reporting { get; init; } = [];

    /// <summary>By metric.</summary>
    public Dictionary<string, Newcomers> Newcomers { get; init; } = [];

    public Damping Damping { get; init; } = new();

    public IncidentTracker Incidents { get; init; } = new();

    /// <summary>The fixed network.</summary>
    [MemoryPackAllowSerialize]
    public Edge[] Network { get; set; } = [];

    /// <summary>The metrics that edges have had.</summary>
    public HashSet<string> EdgeMetrics { get; init; } = [];

    /// <summary>The snapshots since the first that had rows.</summary>
    public long Snapshots { get; set; }

    /// <summary>About how many series have a reading in a snapshot.</summary>
    [MemoryPackIgnore]
    public long SeriesCount => Series.Roster.Count + ((long)Links.Roster.Count * EdgeMetrics.Count);

    /// <summary>A state before the first snapshot that knows what this one has learnt to be usual.</summary>
    public DetectorState Rewound() => new()
    {
        Links = new(Family.Links) { Churn = Links.Churn },
        Series = new(Family.Series) { Churn = Series.Churn },
        Vertices = new(Family.Vertices) { Churn = Vertices.Churn },
        Newcomers = Newcomers,
        Damping = Damping,
        Network = Network,
    };
}
