using System.Text.Json.Serialization;

namespace OrleansGraph.Incidents;

/// <summary>One trouble: all that was unusual at one time and place, and where it most likely began.</summary>
public sealed record Incident : Finding
{
    /// <summary>What its strongest evidence is about.</summary>
    public required IncidentKind Kind { get; init; }

    /// <summary>How bad it was at its worst.</summary>
    public required Severity Severity { get; init; }

    /// <summary>What it is ranked by. It grows with the evidence, and with the size of the departure.</summary>
    public required double Score { get; init; }

    /// <summary>Whether it lasts to the end of the data, or in a monitor, is still open.</summary>
    public required bool Ongoing { get; init; }

    /// <summary>Whether it ended only because it lasted so long that the new state now counts as usual.</summary>
    public required bool BecameUsual { get; init; }

    /// <summary>The snapshot in which it was worst.</summary>
    public required int Peak { get; init; }

    /// <summary>Where to look, the likeliest cause first. A gap in the whole feed has none.</summary>
    public required IReadOnlyList<Suspect> Suspects { get; init; }

    /// <summary>What was unusual, strongest first. A large incident lists only the strongest.</summary>
    public required IReadOnlyList<Evidence> Evidence { get; init; }

    /// <summary>Its vertices, in order of their names.</summary>
    public required IReadOnlyList<string> Vertices { get; init; }

    /// <summary>Its edges, in order of their names: the unusual ones, and those between unusual vertices.</summary>
    public required IReadOnlyList<Edge> Edges { get; init; }

    internal override bool Involves(string vertex) => Vertices.Contains(vertex);
}

/// <summary>What an incident is mainly about.</summary>
public enum IncidentKind
{
    /// <summary>Metrics left their usual range.</summary>
    Readings,

    /// <summary>Links vanished or appeared together, far beyond the graph's usual churn.</summary>
    Links,

    /// <summary>Rows that usually arrive did not, so data may be missing.</summary>
    Gap,
}

/// <summary>How much attention something needs.</summary>
public enum Severity
{
    /// <summary>Worth knowing.</summary>
    Info,

    /// <summary>Worth a look.</summary>
    Warning,

    /// <summary>Large and beyond doubt.</summary>
    Critical,
}

/// <summary>A vertex at which an incident may have begun.</summary>
public sealed record Suspect
{
    /// <summary>Its name.</summary>
    public required string Vertex { get; init; }

    /// <summary>Its share of the blame, from 0 to 1. It orders the suspects, and is no probability.</summary>
    public required double Score { get; init; }

    /// <summary>Why it is suspected, in a sentence.</summary>
    public required string Reason { get; init; }
}

/// <summary>One metric that was unusual at one place, in its own units.</summary>
public sealed record Evidence
{
    /// <summary>The vertex, unless it is about an edge or the whole graph.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Vertex { get; init; }

    /// <summary>The edge, if it is about one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Edge? Edge { get; init; }

    /// <summary>
    /// The metric's name, or what was counted: a vertex's <c>links</c> or <c>rows</c>, or in a gap the <c>links</c>,
    /// <c>vertices</c> or <c>series</c> that had rows.
    /// </summary>
    public required string Metric { get; init; }

    /// <summary>The first snapshot in which it was unusual.</summary>
    public required int First { get; init; }

    /// <summary>The last, inclusive.</summary>
    public required int Last { get; init; }

    /// <summary>Its most unusual reading.</summary>
    public required double Observed { get; init; }

    /// <summary>What was expected of that reading.</summary>
    public required double Usual { get; init; }

    /// <summary>How strong it is as evidence.</summary>
    public required double Score { get; init; }

    /// <summary>Its readings from a little before the trouble to a little after. A long one is thinned.</summary>
    public required IReadOnlyList<EvidencePoint> Course { get; init; }
}

/// <summary>A reading beside its usual band.</summary>
/// <param name="Snapshot">Its snapshot.</param>
/// <param name="Observed">The reading.</param>
/// <param name="Usual">What was expected.</param>
/// <param name="Low">The lowest reading that would have been ordinary.</param>
/// <param name="High">The highest.</param>
public sealed record EvidencePoint(int Snapshot, double Observed, double Usual, double Low, double High);
