using System.Text.Json.Serialization;

namespace OrleansGraph.Anomalies;

/// <summary>The anomalous regions of a network's readings.</summary>
public sealed record AnomaliesResult() : AnalysisResult<AnomaliesOptions>(Name)
{
    internal const string Name = "anomalies";

    /// <summary>How the warning about an extreme run begins. Views know it by this, also in a stored result.</summary>
    internal const string ExtremeRunWarning = "No significant region covers an extreme run in one series:";

    /// <summary>Whether the readings were taken at vertices. Otherwise they are on edges.</summary>
    public required bool AtVertices { get; init; }

    /// <summary>The least score that is significant, or null if the permutations are too few for any.</summary>
    public required double? SignificantScore { get; init; }

    /// <summary>The regions, best first. By default the significant ones, or the best if none is.</summary>
    public required IReadOnlyList<AnomalousRegion> Regions { get; init; }

    internal override IEnumerable<Finding> Findings => Regions;

    internal bool LeavesOutExtremeRun =>
        Warnings.Any(warning => warning.StartsWith(ExtremeRunWarning, StringComparison.Ordinal));

    /// <summary>Whether a reading and its usual level differ fivefold.</summary>
    internal static bool IsExtreme(double reading, double usual) =>
        reading != usual && Math.Abs(reading - usual) >= 4 * Math.Min(Math.Abs(reading), Math.Abs(usual));
}

/// <summary>A connected part of the network whose readings were unusual from its first snapshot to its last.</summary>
public sealed record AnomalousRegion : Finding
{
    /// <summary>The metric that the options chose, if they chose one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Metric { get; init; }

    /// <summary>The sum of its readings' scores, less <see cref="Overlap"/>.</summary>
    public required double Score { get; init; }

    /// <summary>The positive scores within it that belong to regions ranked above it.</summary>
    public required double Overlap { get; init; }

    /// <summary>The chance that shuffled series hold any region as good, or null without the test.</summary>
    public required double? PValue { get; init; }

    /// <summary>
    /// Whether the p-value is at most <see cref="AnomaliesOptions.Alpha"/>, or null without the test.
    /// </summary>
    public required bool? Significant { get; init; }

    /// <summary>The mean of its readings.</summary>
    public required double Observed { get; init; }

    /// <summary>
    /// The mean of what is usual for them: the median of a series in the season, or for counts the mean.
    /// </summary>
    public required double Usual { get; init; }

    /// <summary>Its vertices, in order of their names.</summary>
    public required IReadOnlyList<string> Vertices { get; init; }

    /// <summary>Its edges, in order of their names. For readings at vertices, all edges between its vertices.</summary>
    public required IReadOnlyList<Edge> Edges { get; init; }

    /// <summary>
    /// The snapshots that each entry of a member's lists averages. It is 1 unless the region is long.
    /// </summary>
    public required int Stride { get; init; }

    /// <summary>The vertices or edges whose readings it sums.</summary>
    public required IReadOnlyList<RegionMember> Members { get; init; }

    internal override bool Involves(string vertex) => Vertices.Contains(vertex);
}

/// <summary>A vertex or an edge of a region, with its course over the region's snapshots.</summary>
public sealed record RegionMember
{
    /// <summary>The vertex, if readings are taken at vertices.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Vertex { get; init; }

    /// <summary>The edge, if readings are on edges.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Edge? Edge { get; init; }

    /// <summary>The sum of its scores. It is negative if the member only connects others.</summary>
    public required double Score { get; init; }

    /// <summary>Its scores over time.</summary>
    public required IReadOnlyList<double> Scores { get; init; }

    /// <summary>Its readings over time, with null for a missing one.</summary>
    public required IReadOnlyList<double?> Observed { get; init; }

    /// <summary>What is usual for each of those readings.</summary>
    public required IReadOnlyList<double?> Usual { get; init; }
}
