using System.Globalization;
using System.Text;

namespace OrleansGraph;

/// <summary>Numbers, lists and users' text as they appear in sentences, the same in every culture.</summary>
internal static class Words
{
    private const int LongestQuote = 60;

    /// <summary>A whole number with thousands separators: 5,156.</summary>
    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double number) => number.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>A number with a fixed count of decimals.</summary>
    public static string Fixed(double number, int decimals) =>
        number.ToString("F" + Exact(decimals), CultureInfo.InvariantCulture);

    /// <summary>A measurement to so many significant digits, with all the whole ones: 0.0046, 18, 204,798.</summary>
    public static string Rounded(double number, int digits)
    {
        var size = Math.Abs(number);
        if (size >= 1e15 || size is > 0 and < 1e-6)
        {
            return number.ToString("0." + new string('#', digits - 1) + "e0", CultureInfo.InvariantCulture);
        }

        var decimals = size == 0 ? 0 : Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size)));
        return number.ToString("#,0." + new string('#', decimals), CultureInfo.InvariantCulture);
    }

    /// <summary>A share from 0 to 1 as a whole percentage.</summary>
    public static string Percent(double share) => Fixed(100 * share, 0) + "%";

    /// <summary>A count with its noun: "1 link", "2 links", "3 vertices".</summary>
    public static string Count(long count, string singular, string? plural = null) =>
        $"{Number(count)} {(count == 1 ? singular : plural ?? singular + "s")}";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(IReadOnlyList<string> items, string conjunction = "and") =>
        items.Count < 2
            ? string.Concat(items)
            : $"{string.Join(", ", items.Take(items.Count - 1))} {conjunction} {items[^1]}";

    /// <summary>A user's text in quotes, shortened and safe to print.</summary>
    public static string Quote(string text) => $"\"{Printable(Shorten(text, LongestQuote))}\"";

    /// <summary>Cuts text to about the given length, never inside a surrogate pair.</summary>
    public static string Shorten(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)] + "…";

    /// <summary>Escapes what would steer a terminal: control characters and overrides of the text direction.</summary>
    public static string Printable(string text)
    {
        if (!text.Any(Steers))
        {
            return text;
        }

        var printable = new StringBuilder();
        foreach (var character in text)
        {
            printable.Append(Steers(character) ? $"\\u{(int)character:x4}" : character);
        }

        return printable.ToString();
    }

    private static bool Steers(char character) =>
        char.IsControl(character) || character is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
