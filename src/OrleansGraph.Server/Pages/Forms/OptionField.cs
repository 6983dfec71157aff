using System.Globalization;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace OrleansGraph.Server.Pages;

/// <summary>One option of a record, as a field of a form. An empty field leaves the option at its default.</summary>
/// <param name="Property">The option.</param>
/// <param name="Default">Its value when it is not given.</param>
internal sealed record OptionField(PropertyInfo Property, object? Default)
{
    /// <summary>Its name in JSON.</summary>
    public string Name => JsonNamingPolicy.CamelCase.ConvertName(Property.Name);

    /// <summary>The words of its name in the command, which is how messages speak of it.</summary>
    public string Label => Wording.Title(JsonNamingPolicy.KebabCaseLower.ConvertName(Property.Name));

    public string Hint => OptionComments.Of(Property)
        + (Type == typeof(Step) ? " Write it as 30s, 5m, 1h, 1d, 1w, 1mo or a number."
        : Item is null ? ""
        : HasPlainItems ? " With commas between."
        : " As a JSON array, in the form that a result has.");

    public bool IsSwitch => Property.PropertyType == typeof(bool) && Default is false;

    public bool IsNumber => Type == typeof(int) || Type == typeof(double);

    /// <summary>The values to choose from, if there are only a few.</summary>
    public string[] Choices => Type == typeof(bool) ? ["true", "false"]
        : Type.IsEnum ? [.. Enum.GetValues(Type).Cast<object>().Select(TextOf)]
        : [];

    public string? DefaultText => Default is null || Item is not null ? null : TextOf(Default);

    private Type Type => Nullable.GetUnderlyingType(Property.PropertyType) ?? Property.PropertyType;

    private Type? Item => Type.GenericTypeArguments.FirstOrDefault();

    private bool HasPlainItems => Item == typeof(string) || Item == typeof(double);

    /// <summary>The JSON for what was typed. Whoever owns the record checks its range.</summary>
    public JsonNode? Parse(string text)
    {
        try
        {
            var value = Item is null ? Single(Type, text)
                : HasPlainItems ? new JsonArray([.. text.Split(',').Select(item => Single(Item, item.Trim()))])
                : JsonNode.Parse(text);
            _ = value.Deserialize(Property.PropertyType, ModelJson.Strict);
            return value;
        }
        catch (Exception failure) when (
            failure is JsonException or FormatException or InvalidOperationException or ArgumentException)
        {
            var rule = Type == typeof(int) ? "Give a whole number." : IsNumber ? "Give a number." : Hint;
            throw new InputException($"{Label} cannot be {Words.Quote(text)}. {rule}", failure);
        }
    }

    private static JsonNode Single(Type type, string text) =>
        type == typeof(bool) ? bool.Parse(text)
        : type == typeof(int) || type == typeof(double)
            ? double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture)
        : type == typeof(char) ? text switch { "tab" or @"\t" => "\t", "space" => " ", _ => text }
        : (JsonNode)text;

    private static string TextOf(object value) =>
        value is bool on ? (on ? "true" : "false") : ModelJson.ToElement(value).ToString();
}
