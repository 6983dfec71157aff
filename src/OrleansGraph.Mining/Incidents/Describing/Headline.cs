using MemoryPack;
using OrleansGraph.Incidents;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// What someone on call needs to know of an incident. A monitor tells of it again only if this changes much.
/// </summary>
/// <param name="Severity">How bad it is.</param>
/// <param name="Suspect">Where to look first.</param>
/// <param name="Vertices">How far it reaches.</param>
[MemoryPackable]
internal sealed partial record Headline(Severity Severity, string? Suspect, int Vertices)
{
    /// <summary>A new first suspect is news once it has so many times the blame of the old one.</summary>
    private const double ClearLead = 1.3;

    public static Headline Of(Incident incident) =>
        new(incident.Severity, incident.Suspects is [var first, ..] ? first.Vertex : null, incident.Vertices.Count);

    /// <summary>Whether the incident has become worse than this, points elsewhere, or has spread threefold.</summary>
    public bool IsOutdatedBy(Incident incident)
    {
        var blame = incident.Suspects.FirstOrDefault(suspect => suspect.Vertex == Suspect)?.Score ?? 0;
        return incident.Severity > Severity
            || (incident.Suspects is [var first, ..] && first.Score > ClearLead * blame)
            || incident.Vertices.Count >= Math.Max(3 * Vertices, Vertices + 5);
    }
}
