using System.Text;
using System.Text.Json;

namespace OrleansGraph.Formats;

/// <summary>
/// Reads the JSON of Python Subdue: objects that each hold a <c>vertex</c> or an <c>edge</c>, in an array or one after
/// another. Their attributes make the label. Their timestamps count only if the user gave a step.
/// </summary>
internal static class SubdueJsonReader
{
    public static void Read(Stream text, string name, LabelledSink sink)
    {
        var json = InputFile.ReadWhole(text, name);
        sink.StartFile(name, sink.Scan.Options.Step is null ? TimeKind.Position : TimeKind.Number);
        sink.MayRestart();
        sink.Scan.Note("Read a labelled graph in Python Subdue's JSON.");
        var reader = new Utf8JsonReader(json, new() { AllowMultipleValues = true, AllowTrailingCommas = true });
        var (line, counted) = (1L, 0);
        try
        {
            while (reader.Read())
            {
                if (reader is not { CurrentDepth: 0, TokenType: JsonTokenType.StartArray or JsonTokenType.EndArray })
                {
                    line += json.AsSpan(counted..(int)reader.TokenStartIndex).Count((byte)'\n');
                    counted = (int)reader.TokenStartIndex;
                    using var item = JsonDocument.ParseValue(ref reader);
                    ReadOrReject(item.RootElement, name, line, sink);
                }
            }
        }
        catch (JsonException failure)
        {
            throw new InputException(
                $"{name}, line {Words.Exact((failure.LineNumber ?? 0) + 1)}: the JSON is malformed, cut short or "
                + "nested too deeply. Mend it, or export it again.",
                failure);
        }
    }

    private static void ReadOrReject(JsonElement item, string name, long line, LabelledSink sink)
    {
        try
        {
            ReadItem(item, sink);
            sink.Scan.CountRow();
        }
        catch (Exception bad) when (bad is BadRowException or InvalidOperationException)
        {
            var cause = bad is BadRowException ? bad.Message : "a string has half of a surrogate pair. Mend it.";
            sink.Scan.Reject($"{name}, line {Words.Exact(line)}", cause);
        }
    }

    private static void ReadItem(JsonElement item, LabelledSink sink)
    {
        if (Field(item, "vertex") is { ValueKind: JsonValueKind.Object } vertex)
        {
            var time = TimeOf(vertex, sink) ?? double.NaN;
            sink.AddVertex(
                Text(TextOf(Field(vertex, "id")), "vertex's id"), Text(LabelOf(vertex), "vertex's label"), time);
        }
        else if (Field(item, "edge") is { ValueKind: JsonValueKind.Object } edge)
        {
            var source = Text(TextOf(Field(edge, "source")), "edge's source");
            var target = Text(TextOf(Field(edge, "target")), "edge's target");
            var directed = EdgeDirection.Parse(TextOf(Field(edge, "directed"))) ?? sink.Scan.Options.Directed;
            var time = TimeOf(edge, sink)
                ?? throw new BadRowException("the edge has no number as its timestamp. Add one, or drop --step.");
            sink.AddLink(new(source, target, Text(LabelOf(edge), "edge's label"), directed), time);
        }
        else
        {
            throw new BadRowException("the item holds neither a \"vertex\" nor an \"edge\" object. Mend or remove it.");
        }

        int Text(string text, string what) => sink.Text(Encoding.UTF8.GetBytes(text), what);
    }

    private static double? TimeOf(JsonElement item, LabelledSink sink) =>
        sink.Rows.TimeKind == TimeKind.Position ? sink.Position
        : double.TryParse(
            TextOf(Field(item, "timestamp")), System.Globalization.CultureInfo.InvariantCulture, out var time)
            && double.IsFinite(time) ? time
        : null;

    /// <summary>
    /// An attribute called label that stands alone is the label. Otherwise it lists all of them in order of name, and
    /// is <c>{}</c> if they are stated to be none.
    /// </summary>
    private static string LabelOf(JsonElement item)
    {
        if (Field(item, "attributes") is not { ValueKind: JsonValueKind.Object } attributes)
        {
            return TextOf(Field(item, "label"));
        }

        return attributes.EnumerateObject().OrderBy(field => field.Name, StringComparer.Ordinal).ToList() switch
        {
            [] => "{}",
            [{ Name: "label" } only] => TextOf(only.Value),
            var all => string.Join(';', all.Select(field => $"{field.Name}={TextOf(field.Value)}")),
        };
    }

    private static JsonElement Field(JsonElement item, string name) =>
        item.ValueKind == JsonValueKind.Object && item.TryGetProperty(name, out var value) ? value : default;

    private static string TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Undefined or JsonValueKind.Null => "",
        JsonValueKind.String => value.GetString()!,
        _ => value.GetRawText(),
    };
}
