using System.Text.Json;

namespace OrleansGraph;

/// <summary>One entry of a graph's alert log.</summary>
public sealed record Alert
{
    /// <summary>Its place in the log, from 1 and without gaps.</summary>
    public required long Sequence { get; init; }

    /// <summary>The name of the monitor that raised it.</summary>
    public required string Monitor { get; init; }

    /// <summary>That monitor's analysis.</summary>
    public required string Analysis { get; init; }

    /// <summary>What happened to the finding.</summary>
    public required AlertKind Kind { get; init; }

    /// <summary>The snapshot whose closing raised it.</summary>
    public required int Snapshot { get; init; }

    /// <summary>The finding as it then stood, with the fields that the analysis's command gives it.</summary>
    public required JsonElement Finding { get; init; }

    internal string FindingId => Finding.GetProperty("id").GetString()!;

    internal string Summary => Finding.GetProperty("summary").GetString()!;

    /// <summary>The finding as its record, such as a <see cref="Changes.ChangeRegion"/>.</summary>
    /// <exception cref="JsonException">It is of another kind, or the alert tells of a failed monitor.</exception>
    public T FindingAs<T>()
        where T : Finding => Finding.Deserialize<T>(ModelJson.Options)!;
}

/// <summary>Some consecutive alerts.</summary>
/// <param name="Alerts">The alerts, oldest first.</param>
/// <param name="Next">The number to read after next time.</param>
/// <param name="Oldest">The lowest number that retention has left in the log.</param>
/// <param name="Newest">The highest number in the log.</param>
internal sealed record AlertPage(IReadOnlyList<Alert> Alerts, long Next, long Oldest, long Newest);

/// <summary>An address to which a graph's alerts are sent.</summary>
/// <param name="Name">Its name within its graph.</param>
/// <param name="Url">The address.</param>
/// <param name="Delivered">The last alert that it has accepted.</param>
/// <param name="Error">Why the next one is still being tried.</param>
/// <param name="Secret">The key of its signatures, given only when it is set.</param>
internal sealed record WebhookInfo(string Name, string Url, long Delivered, string? Error, string? Secret);
