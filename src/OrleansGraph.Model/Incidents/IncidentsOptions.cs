using System.Text.Json.Serialization;
using OrleansGraph.Anomalies;

namespace OrleansGraph.Incidents;

/// <summary>The options of the search for incidents. The defaults are meant to need no tuning.</summary>
public sealed record IncidentsOptions
{
    private const int MaxTop = 100_000;

    /// <summary>How much evidence makes an incident.</summary>
    public Sensitivity Sensitivity { get; init; } = Sensitivity.Normal;

    /// <summary>
    /// The harmful direction: <c>high</c>, <c>low</c> or <c>both</c> for all metrics, or for each as in
    /// <c>latency=high,speed=low</c>. By default both count, helped by well-known names.
    /// </summary>
    [JsonConverter(typeof(TailChoice.TextOrObjectConverter))]
    public string? Tail { get; init; }

    /// <summary>The rhythm of the readings. By default it is found from the data, for each series.</summary>
    public Season? Season { get; init; }

    /// <summary>How many of the worst incidents to keep. By default, all.</summary>
    public int? Top { get; init; }

    internal void Validate()
    {
        InputException.ThrowUnless(Enum.IsDefined(Sensitivity), "--sensitivity", "low, normal or high", Sensitivity);
        InputException.ThrowUnless(Top is null or (>= 1 and <= MaxTop), "--top", $"from 1 to {MaxTop}", Top);
        TailChoice.Parse(Tail);
    }
}

/// <summary>How much evidence makes an incident.</summary>
public enum Sensitivity
{
    /// <summary>Only what is beyond doubt.</summary>
    Low,

    /// <summary>What noise would hardly ever produce.</summary>
    Normal,

    /// <summary>Weaker signs too, some of which will be chance.</summary>
    High,
}
