using System.Text.Json;
using System.Text.Json.Serialization;
using OrleansGraph.Anomalies;
using OrleansGraph.Metrics;

namespace OrleansGraph.Incidents;

/// <summary>What the user said with <c>--tail</c>: a direction for all metrics, for some by name, or both.</summary>
internal sealed class TailChoice
{
    private readonly Dictionary<string, Tail> named = new(StringComparer.OrdinalIgnoreCase);
    private Tail? others;

    /// <exception cref="InputException">The text is no list of directions.</exception>
    public static TailChoice Parse(string? text)
    {
        var choice = new TailChoice();
        foreach (var item in text?.Split(',', StringSplitOptions.TrimEntries) ?? [])
        {
            var split = item.LastIndexOf('=');
            var metric = item[..Math.Max(0, split)].Trim();
            var tail = DirectionOf(item[(split + 1)..].Trim());
            if (split < 0 ? choice.others is not null : !choice.named.TryAdd(metric, tail))
            {
                var what = split < 0 ? "all metrics" : Words.Quote(metric);
                throw new InputException($"--tail gives two directions for {what}. Keep one.");
            }

            choice.others = split < 0 ? tail : choice.others;
        }

        return choice;
    }

    /// <summary>The direction that was chosen for a metric, if any.</summary>
    public Tail? Of(string metric) => named.TryGetValue(metric, out var tail) ? tail : others;

    /// <exception cref="InputException">A metric was named that is not among these.</exception>
    public void RequireAmong(IReadOnlyList<string> metrics)
    {
        if (named.Keys.FirstOrDefault(name => !metrics.Contains(name, named.Comparer)) is not { } unknown)
        {
            return;
        }

        throw new InputException(
            $"--tail names the metric {Words.Quote(unknown)}, which the data does not have. "
            + (metrics.Count == 0
                ? "It has links alone, so drop --tail."
                : $"It has {MetricNames.List(metrics)}. For all metrics at once, write --tail high or --tail low."));
    }

    private static Tail DirectionOf(string word) => word.ToUpperInvariant() switch
    {
        "HIGH" => Tail.High,
        "LOW" => Tail.Low,
        "BOTH" => Tail.Both,
        _ => throw new InputException(
            $"--tail has the direction {Words.Quote(word)}. Write high, low or both, as in --tail latency=high."),
    };

    /// <summary>Lets JSON give the directions as an object too: <c>{"latency": "high"}</c>.</summary>
    internal sealed class TextOrObjectConverter : JsonConverter<string>
    {
        public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.StartObject
                ? JsonSerializer.Deserialize<Dictionary<string, string>>(ref reader, options) is { Count: > 0 } tails
                    ? string.Join(',', tails.Select(tail => $"{tail.Key}={tail.Value}"))
                    : null
                : reader.GetString();

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value);
    }
}
