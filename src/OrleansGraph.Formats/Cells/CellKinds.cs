using System.Text;

namespace OrleansGraph.Formats;

/// <summary>What a sampled cell looks like. These guide inference; the parsers have the last word.</summary>
internal static class CellKinds
{
    public static bool IsNumber(string cell) =>
        cell.Length < 100 && NumberText.TryParse(Encoding.UTF8.GetBytes(cell.Replace(',', '.')), out _);

    public static bool IsDate(string cell) =>
        IsoTime.TryParse(cell, WallClock.Utc, out _) || (!IsNumber(cell) && WrittenDates.IsDate(cell));

    public static bool IsTime(string cell) => IsNumber(cell) || IsDate(cell);

    /// <summary>A count of seconds or finer since 1970, from 1973 on.</summary>
    public static bool IsEpoch(string cell) =>
        NumberText.TryParse(Encoding.UTF8.GetBytes(cell), out var number) && number is >= 1e8 and < 5e18;

    /// <summary>A date of recent centuries without separators: 20240301 or 20240301080000.</summary>
    public static bool IsCompactDate(string cell) =>
        cell is { Length: 8 or 14 } and (['1', '9', ..] or ['2', '0', ..]) && WrittenDates.IsDate(cell);

    /// <summary>A time of day without a date.</summary>
    public static bool IsClock(string cell) =>
        cell.IndexOf(':', StringComparison.Ordinal) is 1 or 2 && IsDate("2000-01-01 " + cell);

    /// <summary>Whether nearly all of a column's filled cells in the sample pass a test.</summary>
    public static bool Mostly(this Table table, int column, Func<string, bool> test)
    {
        var cells = table.SampleOf(column).ToList();
        return cells.Count > 0 && cells.Count(test) > 0.6 * cells.Count;
    }

    /// <summary>The filled cells of a column in the sample.</summary>
    public static IEnumerable<string> SampleOf(this Table table, int column) =>
        table.Sample.Select(row => row.ElementAtOrDefault(column) ?? "").Where(cell => cell.Length > 0);

    /// <summary>
    /// Given either, the column of dates and the one beside it that holds their times of day, or -1 if there is none.
    /// </summary>
    public static (int Date, int Clock) DateAndClock(this Table table, int column)
    {
        int[] beside = [column - 1, column + 1];
        return table.Mostly(column, IsClock)
            ? beside.Where(AreDays).Select(date => (date, column)).FirstOrDefault((column, -1))
            : (column, beside.LastOrDefault(other => table.Mostly(other, IsClock) && AreDays(column), -1));

        bool AreDays(int other) => table.Mostly(other, cell =>
            IsDate(cell) && (!cell.Contains(':') || cell.EndsWith("T00:00:00", StringComparison.Ordinal)));
    }
}
