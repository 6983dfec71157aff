using System.Text.Json;

namespace OrleansGraph.Formats;

/// <summary>Writes results as the JSON that the command and the server give.</summary>
public static class ResultJson
{
    private static readonly JsonSerializerOptions Indented =
        new(ModelJson.Options) { WriteIndented = true, NewLine = "\n" };

    /// <summary>Writes one indented object in UTF-8, and a line end.</summary>
    public static void Write(AnalysisResult result, Stream output) => WriteValue(result, output);

    internal static void WriteValue(object value, Stream output)
    {
        ArgumentNullException.ThrowIfNull(value);
        ArgumentNullException.ThrowIfNull(output);
        JsonSerializer.Serialize(output, value, value.GetType(), Indented);
        output.Write("\n"u8);
    }
}
