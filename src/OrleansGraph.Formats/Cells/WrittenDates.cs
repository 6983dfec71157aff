using System.Globalization;
using System.Text.RegularExpressions;

namespace OrleansGraph.Formats;

/// <summary>
/// Reads dates as people and programs write them outside ISO 8601: 1 March 2024, Mar 1, 2024 8:05 PM, 01/03/24 08:05,
/// 1.3.2024, 10/Oct/2000:13:55:36 -0700, Fri, 01 Mar 2024 08:05:00 GMT, and 20240301T080500Z. Month names are English.
/// Years of two digits run from 1970 to 2069.
/// </summary>
internal sealed partial class WrittenDates(WallClock clock)
{
    private const int LongestDate = 64;

    private static readonly DateTimeFormatInfo Names = CultureInfo.InvariantCulture.DateTimeFormat;

    /// <summary>Whether the text is a date in one order of day and month, at least.</summary>
    public static bool IsDate(string text) => Split(text) is { } parts && parts.Readings().Any();

    /// <summary>The one order of day and month in which the text is a date, if its numbers leave only one.</summary>
    public static DateOrder? OrderShownBy(string text) =>
        Split(text) is { NeedsOrder: true } parts && parts.Readings().ToList() is [var only] ? only : null;

    /// <summary>Whether the text is a date whose day and month are both numbers, before the year.</summary>
    public static bool NeedsOrder(string text) => Split(text) is { NeedsOrder: true } parts && parts.Readings().Any();

    /// <summary>Gives seconds since 1970. Without an order, it fails if the two orders give different dates.</summary>
    public bool TryParse(string text, DateOrder? order, out double instant)
    {
        instant = 0;
        var parts = Split(text);
        var date = parts?.DateIn(order ?? DateOrder.DayFirst);
        if (parts is null || date is null || (order is null && date != parts.DateIn(DateOrder.MonthFirst)))
        {
            return false;
        }

        return IsoTime.TryParse(
            date.Value.ToString("O", CultureInfo.InvariantCulture) + parts.Clock, clock, out instant);
    }

    private static Parts? Split(string text)
    {
        if (text.Length is < 6 or > LongestDate)
        {
            return null;
        }

        text = Compact()
            .Replace(text, compact => compact.Result(compact.Groups[4].Success ? "$1-$2-$3 $4:$5:$6" : "$1-$2-$3"));
        var time = Clock().Match(text);
        var tokens = Token()
            .Matches(time.Success ? text.Remove(time.Index, time.Length).Insert(time.Index, " ") : text);
        var numbers = tokens.Where(token => token.Groups["number"].Success)
            .Select(token => token.Groups["number"].Value).ToList();
        var words = tokens.Where(token => !token.Groups["number"].Success).Select(token => token.Value).ToList();
        words.RemoveAll(word => word is "at" or "of" || IndexOf(word, Names.DayNames) >= 0);
        var month = words is [var name] ? IndexOf(name, Names.MonthNames) + 1 : 0;
        var fits = words.Count == 0 ? numbers.Count == 3 : month > 0 && numbers is [_, _] or [{ Length: 4 }];
        return fits && ClockText(time) is { } clockText ? new Parts(numbers, month, clockText) : null;
    }

    private static int IndexOf(string word, string[] names) =>
        word.Length < 3
            ? -1
            : Array.FindIndex(names, name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// The time of day and offset as ISO 8601 has them, or null if the hour does not fit its AM or PM.
    /// </summary>
    private static string? ClockText(Match time)
    {
        if (!time.Success)
        {
            return "";
        }

        var (hour, half) =
            (int.Parse(time.Groups["hour"].ValueSpan, CultureInfo.InvariantCulture), time.Groups["half"]);
        var hours = half.Success ? (hour % 12) + (half.Value is "p" or "P" ? 12 : 0) : hour;
        var zone = time.Groups["offset"].Success ? time.Groups["offset"].Value : time.Groups["utc"].Success ? "Z" : "";
        return half.Success && hour is 0 or > 12 ? null : $"T{Words.Exact(hours)}{time.Groups["rest"].Value}{zone}";
    }

    [GeneratedRegex(@"^([0-9]{4})([0-9]{2})([0-9]{2})(?:T?([0-9]{2})([0-9]{2})([0-9]{2}))?(?![0-9])")]
    private static partial Regex Compact();

    [GeneratedRegex(
        @"(?:(?<=[0-9])T|(?<![0-9]))(?<hour>[0-9]{1,2})(?<rest>:[0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)?)(?![0-9])"
        + @"(?:\s?(?<half>[AaPp])\.?[Mm]\.?)?\s?(?<utc>Z|UTC|GMT)?(?<offset>[+-][0-9]{2}(?::?[0-9]{2})?)?")]
    private static partial Regex Clock();

    /// <summary>A number, or anything else that is no separator.</summary>
    [GeneratedRegex(@"(?<number>[0-9]{1,4})(?![0-9])(?:st|nd|rd|th)?|[0-9]+|[^\s0-9,./:-]+")]
    private static partial Regex Token();

    /// <summary>The numbers of a date as written, its month if that was a name, and its time as ISO 8601.</summary>
    private sealed record Parts(List<string> Numbers, int Month, string Clock)
    {
        public bool NeedsOrder => Month == 0 && Numbers[0].Length < 4;

        public IEnumerable<DateOrder> Readings() =>
            Enum.GetValues<DateOrder>().Where(order => DateIn(order) is not null);

        public DateOnly? DateIn(DateOrder order)
        {
            var values = Numbers.ConvertAll(number => int.Parse(number, CultureInfo.InvariantCulture));
            var yearFirst = Numbers[0].Length == 4;
            var (year, digits) = yearFirst ? (values[0], 4) : (values[^1], Numbers[^1].Length);
            var (month, day) = Month > 0 ? (Month, values.Count == 1 ? 1 : values[yearFirst ? 1 : 0])
                : yearFirst ? (values[1], values[2])
                : order == DateOrder.DayFirst ? (values[1], values[0])
                : (values[0], values[1]);
            year += digits == 4 ? 0 : year < 70 ? 2000 : 1900;
            var isDate = digits is 2 or 4 && year > 0 && month is >= 1 and <= 12;
            return isDate && day >= 1 && day <= DateTime.DaysInMonth(year, month)
                ? new DateOnly(year, month, day)
                : null;
        }
    }
}
