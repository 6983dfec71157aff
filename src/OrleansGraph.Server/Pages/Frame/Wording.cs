using System.Globalization;
using System.Text.Json;

namespace OrleansGraph.Server.Pages;

/// <summary>The service's states and measures as the pages word them.</summary>
internal static class Wording
{
    public static string Of(InputKind? kind) => kind switch
    {
        InputKind.Graph => "Links over time",
        InputKind.Readings => "Readings on a network",
        InputKind.Documents => "Dated documents",
        InputKind.Labelled => "Labelled graph",
        InputKind.Model => "Markov model",
        _ => "No rows yet",
    };

    public static string Of(JobInfo job) => job switch
    {
        { State: JobState.Queued } => "Waiting for another job to end",
        { HasEnded: true } => job.State.ToString(),
        { Progress: { Total: > 0 } work } => $"{Words.Number(work.Done)} of {Words.Number(work.Total)} {work.Stage}",
        { Progress: { Done: > 0 } work } => $"{Words.Number(work.Done)} {work.Stage} so far",
        _ => "Reading the rows",
    };

    public static string Of(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);

    /// <summary>"Min size" for <c>min-size</c>.</summary>
    public static string Title(string name) => char.ToUpperInvariant(name[0]) + name[1..].Replace('-', ' ');

    /// <summary>A time of a graph, which is a number or in ISO 8601.</summary>
    public static string Time(string? time) => time?.Replace('T', ' ').Replace("Z", " UTC") ?? "none yet";

    /// <summary>The options that have a value, each as a form takes it.</summary>
    public static IEnumerable<(string Name, string Value)> Given(JsonElement options) =>
        from option in options.EnumerateObject()
        let text = TextOf(option.Value)
        where text.Length > 0
        select (option.Name, text);

    public static string Options(JsonElement options) => Words.Shorten(
        string.Join(", ", Given(options).Select(one => $"{one.Name} {one.Value}").DefaultIfEmpty("default options")),
        600);

    public static string Size(long bytes) => bytes < 1 << 20
        ? $"{Words.Number((bytes + 1023) >> 10)} KiB"
        : $"{Words.Number((bytes + (1 << 19)) >> 20)} MiB";

    private static string TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => "",
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Array when value.EnumerateArray()
            .All(item => item.ValueKind is JsonValueKind.String or JsonValueKind.Number) =>
            string.Join(", ", value.EnumerateArray()),
        _ => value.GetRawText(),
    };
}
