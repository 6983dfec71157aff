using OrleansGraph.Incidents;

namespace OrleansGraph.Mining.Incidents;

/// <summary>A fault that was planted in a shop.</summary>
/// <param name="Kind">What went wrong.</param>
/// <param name="Service">Where it did. A gap in the feed has no place.</param>
/// <param name="First">Its first snapshot.</param>
/// <param name="Last">Its last, inclusive.</param>
/// <param name="Start">When the first starts.</param>
/// <param name="End">When the last ends.</param>
/// <param name="Ongoing">Whether it lasts to the end of the data.</param>
/// <param name="Strength">How bad it is for its kind, from 0 to 1.</param>
internal sealed record PlantedFault(
    FaultKind Kind, string? Service, int First, int Last, string Start, string End, bool Ongoing, double Strength)
{
    /// <summary>Whether an incident shares a snapshot with it.</summary>
    public bool Overlaps(Incident incident) => incident.First <= Last && First <= incident.Last;
}

/// <summary>What can go wrong in a shop.</summary>
internal enum FaultKind
{
    /// <summary>A service runs out of CPU, so that its requests queue.</summary>
    Cpu,

    /// <summary>A service answers slowly, with no sign in its CPU or memory.</summary>
    Slow,

    /// <summary>A service fails many of its requests.</summary>
    Errors,

    /// <summary>A service is cut off: the calls to it and from it vanish, and its callers fail.</summary>
    Links,

    /// <summary>No rows arrive at all, though the shop is well.</summary>
    Gap,

    /// <summary>A service's memory grows, and it slows down as it does.</summary>
    Leak,
}
