using System.Text.Json;

namespace OrleansGraph.Mining;

/// <summary>Reads options strictly, so that a misspelt one is an error and not a silent default.</summary>
internal static class OptionsJson
{
    /// <param name="json">An object. Fields that it leaves out keep their defaults.</param>
    /// <param name="type">The options record.</param>
    /// <param name="owner">What the options are for, as an error names it.</param>
    public static object Read(string json, Type type, string owner)
    {
        try
        {
            return JsonSerializer.Deserialize(json, type, ModelJson.Strict) ?? throw new JsonException();
        }
        catch (JsonException failure)
        {
            var field = Words.Quote(failure.Path?.TrimStart('$', '.') ?? "");
            throw new InputException($"The option {field} is unknown to {owner}, or has a bad value.", failure);
        }
    }

    public static T Read<T>(string json, string owner) => (T)Read(json, typeof(T), owner);
}
