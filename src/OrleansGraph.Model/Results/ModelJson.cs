using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace OrleansGraph;

/// <summary>The one JSON form of options and results, for output, grain calls and storage.</summary>
internal static class ModelJson
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        RespectNullableAnnotations = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
    };

    /// <summary>For what users write: a field that the record does not have is an error.</summary>
    public static JsonSerializerOptions Strict =>
        field ??= new(Options) { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow };

    /// <summary>Writes every field of the value's own type, also when it is passed as a base type.</summary>
    public static byte[] ToBytes(object value) => JsonSerializer.SerializeToUtf8Bytes(value, value.GetType(), Options);

    public static string ToText(object value) => JsonSerializer.Serialize(value, value.GetType(), Options);

    public static JsonElement ToElement(object value) =>
        JsonSerializer.SerializeToElement(value, value.GetType(), Options);

    public static T Parse<T>(ReadOnlySpan<byte> json) =>
        JsonSerializer.Deserialize<T>(json, Options)
            ?? throw new JsonException($"Expected {typeof(T).Name}, not null.");

    /// <summary>The word for a choice, the same in JSON and on the command line.</summary>
    public static string NameOf<T>(T choice)
        where T : struct, Enum
    {
        var member = choice.ToString();
        var named =
            Attribute.GetCustomAttribute(typeof(T).GetField(member)!, typeof(JsonStringEnumMemberNameAttribute));
        return (named as JsonStringEnumMemberNameAttribute)?.Name
            ?? JsonNamingPolicy.KebabCaseLower.ConvertName(member);
    }
}
