using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace OrleansGraph.Mining;

/// <summary>The options of an analysis and those that only its monitor has. In JSON they are one flat object.</summary>
/// <param name="Analysis">The analysis's options record.</param>
/// <param name="Own">The monitor's.</param>
[JsonConverter(typeof(Converter))]
internal sealed record MonitorOptions(object Analysis, object Own)
{
    /// <param name="json">The flat object.</param>
    /// <param name="name">The monitor's name.</param>
    /// <param name="defaults">The analysis's options that have another default in a monitor, as JSON.</param>
    public static (TAnalysis Analysis, TOwn Own) Read<TAnalysis, TOwn>(string json, string name, string defaults = "{}")
        where TOwn : notnull, new()
    {
        var (analysis, own, ownFields) = (JsonNode.Parse(defaults)!.AsObject(), new JsonObject(), FieldsOf(new TOwn()));
        foreach (var (field, value) in OptionsJson.Read<Dictionary<string, JsonNode?>>(json, name))
        {
            (ownFields.ContainsKey(field) ? own : analysis)[field] = value;
        }

        return (
            OptionsJson.Read<TAnalysis>(analysis.ToJsonString(), name),
            OptionsJson.Read<TOwn>(own.ToJsonString(), name));
    }

    /// <summary>Refuses an option of the analysis that makes no sense in a monitor.</summary>
    public static void Refuse(bool isSet, string option, string reason)
    {
        if (isSet)
        {
            throw new InputException($"A monitor does not take the option \"{option}\": {reason}. Drop it.");
        }
    }

    private static JsonObject FieldsOf(object options) => JsonNode.Parse(ModelJson.ToBytes(options))!.AsObject();

    private sealed class Converter : JsonConverter<MonitorOptions>
    {
        public override MonitorOptions Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            throw new NotSupportedException($"Read these with {nameof(MonitorKind.ParseOptions)}.");

        public override void Write(Utf8JsonWriter writer, MonitorOptions value, JsonSerializerOptions options)
        {
            new JsonObject(FieldsOf(value.Own).Concat(FieldsOf(value.Analysis))
                .Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone()))).WriteTo(writer, options);
        }
    }
}
