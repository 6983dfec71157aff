using System.Text.Json;

namespace OrleansGraph.Formats;

/// <summary>Reads the tags in a cell: a JSON array, a list as Python prints it, or tags between , ; or |.</summary>
internal static class TagCells
{
    public static bool IsList(string cell) => cell is "[]" or ['[', '"' or '\'', .., ']'];

    /// <exception cref="BadRowException">The cell opens a JSON array that is not one of tags.</exception>
    public static IEnumerable<string> Parse(string cell)
    {
        if (cell is ['[', '\'', .., ']'])
        {
            return cell[1..^1].Split(',').Select(tag => tag.Trim(' ', '\'', '"'));
        }

        if (cell is not ['[', ..])
        {
            return cell.AsSpan().ContainsAny(",;|") ? cell.Split(',', ';', '|')
                : cell.StartsWith('#') ? cell.Split(' ')
                : [cell];
        }

        try
        {
            using var json = JsonDocument.Parse(cell);
            return [.. json.RootElement.EnumerateArray().Select(tag =>
                tag.ValueKind == JsonValueKind.Number ? tag.GetRawText() : tag.GetString() ?? "")];
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw new BadRowException($"{Words.Quote(cell)} is not a list of tags. Write it as [\"one\", \"two\"].");
        }
    }
}
