using System.Text.Json;

namespace OrleansGraph;

/// <summary>An analysis that follows a graph.</summary>
public sealed record MonitorInfo
{
    /// <summary>Its name within its graph.</summary>
    public required string Name { get; init; }

    /// <summary>The name of the analysis.</summary>
    public required string Analysis { get; init; }

    /// <summary>Its options, with every default filled in.</summary>
    public required JsonElement Options { get; init; }

    /// <summary>The first snapshot whose alerts are not yet in the log.</summary>
    public required int NextSnapshot { get; init; }

    /// <summary>How many closed snapshots it has still to work on.</summary>
    public required int Lag { get; init; }

    /// <summary>Why it has stopped, if it has. Setting it again starts it anew.</summary>
    public string? Error { get; init; }
}
