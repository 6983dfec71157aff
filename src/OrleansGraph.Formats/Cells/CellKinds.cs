using System.Text;

namespace OrleansGraph.Formats;

/// <summary>What a sampled cell looks like. These guide inference; the parsers have the last word.</summary>
internal static class CellKinds
{
    public static bool IsNumber(string cell) =>
        NumberText.TryParse(Encoding.UTF8.GetBytes(cell.Replace(',', '.')), out _);

    public static bool IsDate(string cell) => IsoTime.TryParse(cell, WallClock.Utc, out _) || LooksLikeDate(cell);

    public static bool IsTime(string cell) => IsNumber(cell) || IsDate(cell);

    /// <summary>A count of seconds or finer since 1970, from 1973 on.</summary>
    public static bool IsEpoch(string cell) =>
        NumberText.TryParse(Encoding.UTF8.GetBytes(cell), out var number) && number is >= 1e8 and < 5e18;

    /// <summary>A time of day without a date.</summary>
    public static bool IsClock(string cell) =>
        cell.Length >= 4 && char.IsAsciiDigit(cell[0]) && cell.IndexOf(':', StringComparison.Ordinal) is 1 or 2;

    /// <summary>Whether nearly all of a column's filled cells in the sample pass a test.</summary>
    public static bool Mostly(this Table table, int column, Func<string, bool> test)
    {
        var cells = table.SampleOf(column).ToList();
        return cells.Count > 0 && cells.Count(test) > 0.6 * cells.Count;
    }

    /// <summary>The filled cells of a column in the sample.</summary>
    public static IEnumerable<string> SampleOf(this Table table, int column) =>
        table.Sample.Select(row => row.ElementAtOrDefault(column) ?? "").Where(cell => cell.Length > 0);

    private static bool LooksLikeDate(string cell) =>
        cell.Split(' ')[0].Split('/', '.', '-') is [{ Length: 1 or 2 }, { Length: 1 or 2 }, { Length: 2 or 4 }] parts
        && parts.All(part => part.All(char.IsAsciiDigit));
}
