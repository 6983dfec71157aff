using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace OrleansGraph.Formats;

/// <summary>
/// Reads a column of times, which holds either dates or plain numbers throughout. If the time of day has a column of
/// its own, the two are read as one.
/// </summary>
internal sealed class TimeParser
{
    /// <summary>Spreadsheets count days from 1899-12-30, so this is 1970-01-01.</summary>
    private const double SpreadsheetEpoch = 25_569;

    private readonly Table table;
    private readonly int column;
    private readonly int clockColumn;
    private readonly WallClock clock;
    private readonly string? pattern;
    private readonly ValueParser numbers;
    private readonly WrittenDates dates;
    private readonly DateOrder? order;
    private readonly Writing writing;

    /// <summary>Dates in words are slow to read, and often the same from row to row.</summary>
    private (string? Text, double Time) latest;

    /// <param name="table">The table, before its first row.</param>
    /// <param name="column">The column of times.</param>
    /// <param name="scan">Gives the options.</param>
    /// <param name="like">Another column whose times must be of the same kind, as an interval's start is.</param>
    public TimeParser(Table table, int column, InputScan scan, TimeParser? like = null)
    {
        this.table = table;
        (this.column, clockColumn) = table.DateAndClock(column);
        clock = WallClock.Of(scan.Options.TimeZone);
        pattern = scan.Options.TimeFormat;
        numbers = new ValueParser(table.SampleOf(column));
        dates = new WrittenDates(clock);
        writing = like?.writing ?? (pattern is null ? InferWriting(scan) : Writing.Pattern);
        order = writing == Writing.Dates ? DayMonthOrder.Settle(table, this.column, scan) : null;
    }

    private enum Writing
    {
        Numbers,
        SpreadsheetDays,
        Dates,
        Pattern,
    }

    public TimeKind Kind => writing == Writing.Numbers ? TimeKind.Number : TimeKind.Date;

    /// <summary>The time of the table's current row: a plain number, or seconds since 1970 for a date.</summary>
    /// <exception cref="BadRowException">The cell holds no such time.</exception>
    public double Read()
    {
        var cell = table[column];
        if (TryParsePlain(cell, out var time) || (writing == Writing.Numbers && numbers.TryParse(cell, out time)))
        {
            return time;
        }

        return writing == Writing.SpreadsheetDays && numbers.TryParse(cell, out time)
            ? clock.ToInstant(Math.Round((time - SpreadsheetEpoch) * WallClock.Day, 2))
            : ReadText();
    }

    /// <summary>Reads a time as programs write it: a plain number or an ISO date, whichever the column holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryParsePlain(ReadOnlySpan<byte> cell, out double time)
    {
        if (writing == Writing.Numbers)
        {
            return (cell.Length == 19 && TryParseNanoseconds(cell, out time)) || numbers.TryParsePlain(cell, out time);
        }

        time = 0;
        return writing == Writing.Dates && clockColumn < 0 && IsoTime.TryParse(cell, clock, out time);
    }

    /// <summary>It drops those that a double cannot hold: rounding up could cross into the next snapshot.</summary>
    private static bool TryParseNanoseconds(ReadOnlySpan<byte> cell, out double time)
    {
        var parsed = Utf8Parser.TryParse(cell, out long whole, out var used) && used == cell.Length;
        time = whole - (whole % 1000);
        return parsed;
    }

    private Writing InferWriting(InputScan scan)
    {
        var sample = table.SampleOf(column).ToList();
        var plain = sample.FindAll(CellKinds.IsNumber);
        if (sample.Except(plain).Any() && sample.Count(CellKinds.IsDate) > plain.Count)
        {
            return Writing.Dates;
        }

        if (plain.Count == 0 || scan.Options is not { Start: null, TimeUnit: null or TimeUnit.Days })
        {
            return Writing.Numbers;
        }

        if (scan.Options.TimeUnit is null && plain.TrueForAll(CellKinds.IsCompactDate))
        {
            scan.Note($"Times such as {plain[0]} were read as dates. If they count something, set --time-unit.");
            return Writing.Dates;
        }

        return scan.Options.TimeUnit == TimeUnit.Days || AreSpreadsheetDays(plain, scan)
            ? Writing.SpreadsheetDays
            : Writing.Numbers;
    }

    /// <summary>
    /// Numbers that would fall between 1982 and 2064 are days if the header says "date", they have times of day, or the
    /// step is so long that seconds would all share a snapshot.
    /// </summary>
    private bool AreSpreadsheetDays(List<string> plain, InputScan scan)
    {
        var days = plain.ConvertAll(cell => numbers.TryParse(Encoding.UTF8.GetBytes(cell), out var day) ? day : 0);
        if (!days.TrueForAll(day => day is >= 30_000 and < 60_000))
        {
            return false;
        }

        var name = table.Header?.ElementAtOrDefault(column) ?? "";
        var areDays = name.Contains("date", StringComparison.OrdinalIgnoreCase)
            || !days.TrueForAll(double.IsInteger)
            || scan.Options.Step?.Unit >= StepUnit.Day;
        scan.Note(areDays
            ? $"Times such as {plain[0]} were read as spreadsheet dates. If they are seconds, set --time-unit s."
            : $"Times such as {plain[0]} were read as plain numbers. For spreadsheet dates, set --time-unit days.");
        return areDays;
    }

    private double ReadText()
    {
        var text = table.Text(column);
        if (clockColumn >= 0)
        {
            // A workbook's date comes with a midnight that the time of day replaces.
            text = $"{text.Replace("T00:00:00", "", StringComparison.Ordinal)} {table.Text(clockColumn)}";
        }

        var time = latest.Time;
        var parsed = text == latest.Text
            || (writing == Writing.Dates && dates.TryParse(text, order, out time))
            || (writing == Writing.Pattern && TryParseExact(text, out time));
        latest = parsed ? (text, time) : throw Refusal(text.Trim());
        return time;
    }

    private bool TryParseExact(string text, out double time)
    {
        var parsed = DateTime.TryParseExact(
            text,
            pattern,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces | DateTimeStyles.NoCurrentDateDefault,
            out var date);
        time = date.Kind == DateTimeKind.Utc ? WallClock.SecondsOf(date) : clock.ToInstant(WallClock.SecondsOf(date));
        return parsed;
    }

    private BadRowException Refusal(string text) => new(text.Length == 0
        ? "the row has no time. Fill it in, or name the time column with --columns."
        : Words.Quote(text) + writing switch
        {
            Writing.Pattern => $" does not fit --time-format {Words.Quote(pattern!)}. Mend either.",
            Writing.Dates when CellKinds.IsNumber(text) => " is a plain number among dates. Write all times alike.",
            Writing.Dates when WrittenDates.NeedsOrder(text) =>
                " does not have its day and month in the order of the others. Mend it, or set --date-order.",
            not Writing.Dates when CellKinds.IsDate(text) => " is a date among plain numbers. Write all times alike.",
            _ => " is not a time. Name the time column with --columns, or its form with --time-format.",
        });
}
