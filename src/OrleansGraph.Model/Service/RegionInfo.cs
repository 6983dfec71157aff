using System.Text.Json;

namespace OrleansGraph;

/// <summary>A finding of a monitor or a job, and what people have said about it.</summary>
public sealed record RegionInfo
{
    /// <summary>The finding's id.</summary>
    public required string Id { get; init; }

    /// <summary>The analysis that found it.</summary>
    public required string Analysis { get; init; }

    /// <summary>The monitor that follows it, if one does.</summary>
    public string? Monitor { get; init; }

    /// <summary>Otherwise, the job that found it.</summary>
    public string? Job { get; init; }

    /// <summary>The last thing that happened to it. A job's findings are closed.</summary>
    public required AlertKind Status { get; init; }

    /// <summary>Whether someone has acknowledged it.</summary>
    public bool Acknowledged { get; init; }

    /// <summary>Its notes, oldest first.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The finding as it now stands.</summary>
    public required JsonElement Finding { get; init; }

    internal string Summary => Finding.GetProperty("summary").GetString()!;
}
