using System.Globalization;
using System.Text.Json.Serialization;

namespace OrleansGraph;

/// <summary>How an input is read and cut into snapshots. Whatever is left null is inferred from the input.</summary>
public record InputOptions
{
    /// <summary>
    /// The roles of the columns: by position as <c>time,source,target,_</c>, or by header name as
    /// <c>source=u,target=i,time=ts</c>.
    /// </summary>
    public string? Columns { get; init; }

    /// <summary>What separates the columns. A space stands for any run of spaces and tabs.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The encoding of text that is neither UTF-8 nor UTF-16, such as <c>windows-1252</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>The sheet of a workbook. By default, the longest.</summary>
    public string? Sheet { get; init; }

    /// <summary>What dates such as 01/02/2024 mean, if no date in the input settles it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>A .NET pattern for dates of an unusual form, such as <c>dd/MM/yyyy HH:mm</c>.</summary>
    public string? TimeFormat { get; init; }

    /// <summary>Whether a row that cannot be read is skipped and counted. By default it is an error.</summary>
    public bool SkipBadRows { get; init; }

    /// <summary>The length of a snapshot.</summary>
    public Step? Step { get; init; }

    /// <summary>The earliest time to include, as a date or in the input's numbers.</summary>
    public string? From { get; init; }

    /// <summary>The first time to leave out, as a date or in the input's numbers.</summary>
    public string? To { get; init; }

    /// <summary>The IANA zone or offset for the calendar and for dates without an offset. UTC by default.</summary>
    public string? TimeZone { get; init; }

    /// <summary>What plain numbers count, since 1970 or since <see cref="Start"/>.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>The date of the first snapshot of input without times, or of time 0 for plain numbers.</summary>
    public string? Start { get; init; }

    /// <summary>Whether a–b and b–a are two edges. By default they are one.</summary>
    public bool Directed { get; init; }

    /// <summary>How an edge's rows in one snapshot become its value. Their sum by default.</summary>
    public Aggregate Aggregate { get; init; }

    /// <summary>The least value at which an edge counts as present. By default any row makes it present.</summary>
    public double? MinWeight { get; init; }

    /// <summary>
    /// Whether the rows are (client, object, time). Objects are then linked in a snapshot, and the value is the number
    /// of clients that accessed both.
    /// </summary>
    public bool CoAccess { get; init; }

    /// <summary>What it means when a log adds an edge that is already present.</summary>
    public Overlaps Overlaps { get; init; }

    /// <summary>Checks what can be checked before any input is read.</summary>
    internal void Validate()
    {
        var clock = WallClock.Of(TimeZone);
        if (Start is not null)
        {
            TimeScale.ParseDate("--start", Start, clock);
        }

        InputException.ThrowUnless(double.IsFinite(MinWeight ?? 0), "--min-weight", "a number", MinWeight);
        InputException.ThrowUnless(
            Delimiter is null or '\t' or (>= ' ' and <= '~' and not '"'),
            "--delimiter",
            "a tab or a printable ASCII character other than a quote",
            Words.Quote($"{Delimiter}"));
        InputException.ThrowUnless(
            TimeFormat is null || IsPattern(TimeFormat),
            "--time-format",
            "a .NET date pattern such as \"dd/MM/yyyy HH:mm\", without %",
            Words.Quote($"{TimeFormat}"));
        if (CoAccess && Directed)
        {
            throw new InputException("A co-access graph has no direction. Drop --directed or --co-access.");
        }
    }

    private static bool IsPattern(string pattern)
    {
        try
        {
            var example = DateTime.UnixEpoch.ToString(pattern, CultureInfo.InvariantCulture);
            return !pattern.Contains('%')
                && DateTime.TryParseExact(example, pattern, CultureInfo.InvariantCulture, DateTimeStyles.None, out _);
        }
        catch (FormatException)
        {
            return false;
        }
    }
}

/// <summary>The order of the numbers in a date that ends with its year.</summary>
public enum DateOrder
{
    /// <summary>01/02/2024 is in February.</summary>
    DayFirst,

    /// <summary>01/02/2024 is in January.</summary>
    MonthFirst,
}

/// <summary>What the numbers in a time column count.</summary>
public enum TimeUnit
{
    /// <summary>Seconds.</summary>
    [JsonStringEnumMemberName("s")]
    Seconds,

    /// <summary>Milliseconds.</summary>
    [JsonStringEnumMemberName("ms")]
    Milliseconds,

    /// <summary>Microseconds.</summary>
    [JsonStringEnumMemberName("us")]
    Microseconds,

    /// <summary>Nanoseconds.</summary>
    [JsonStringEnumMemberName("ns")]
    Nanoseconds,

    /// <summary>Days. Without a start, they count from 1899-12-30, as a spreadsheet's do.</summary>
    Days,
}

/// <summary>How several values in one snapshot become one. A row without a value column has the value 1.</summary>
public enum Aggregate
{
    /// <summary>Their sum.</summary>
    Sum,

    /// <summary>Their mean.</summary>
    Mean,

    /// <summary>The smallest.</summary>
    Min,

    /// <summary>The largest.</summary>
    Max,
}

/// <summary>What it means when a log adds an edge that is already present.</summary>
public enum Overlaps
{
    /// <summary>
    /// <see cref="Count"/> if every edge is removed as often as it is added, else <see cref="Ignore"/>.
    /// </summary>
    Auto,

    /// <summary>It is a second connection, and the edge stays until both are removed.</summary>
    Count,

    /// <summary>It repeats what is known, and one removal ends the edge.</summary>
    Ignore,
}
