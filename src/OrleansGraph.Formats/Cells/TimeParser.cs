using System.Globalization;
using System.Text;

namespace OrleansGraph.Formats;

/// <summary>Reads a column of times, which holds either dates or plain numbers throughout.</summary>
internal sealed class TimeParser
{
    private readonly Table table;
    private readonly int column;
    private readonly WallClock clock;
    private readonly string? pattern;
    private readonly ValueParser numbers;

    /// <param name="table">The table, before its first row.</param>
    /// <param name="column">The column of times.</param>
    /// <param name="scan">Gives the options.</param>
    /// <param name="like">Another column whose times must be of the same kind, as an interval's start is.</param>
    public TimeParser(Table table, int column, InputScan scan, TimeParser? like = null)
    {
        this.table = table;
        this.column = column;
        clock = WallClock.Of(scan.Options.TimeZone);
        pattern = scan.Options.TimeFormat;
        numbers = new ValueParser(table.SampleOf(column));
        var sample = table.SampleOf(column).ToList();
        var dated = pattern is not null || sample.Count(CellKinds.IsDate) > sample.Count(CellKinds.IsNumber);
        Kind = like?.Kind ?? (dated ? TimeKind.Date : TimeKind.Number);
    }

    public TimeKind Kind { get; }

    /// <summary>The time of the table's current row: a plain number, or seconds since 1970 for a date.</summary>
    /// <exception cref="BadRowException">The cell holds no such time.</exception>
    public double Read()
    {
        var cell = table[column];
        double time;
        var parsed = Kind == TimeKind.Number
            ? numbers.TryParse(cell, out time)
            : pattern is null ? IsoTime.TryParse(cell, clock, out time) : TryParseExact(cell, out time);
        return parsed ? time : throw Refusal(Encoding.UTF8.GetString(cell));
    }

    private bool TryParseExact(ReadOnlySpan<byte> cell, out double time)
    {
        var parsed = DateTime.TryParseExact(
            Encoding.UTF8.GetString(cell),
            pattern,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces | DateTimeStyles.NoCurrentDateDefault,
            out var date);
        time = date.Kind == DateTimeKind.Utc ? WallClock.SecondsOf(date) : clock.ToInstant(WallClock.SecondsOf(date));
        return parsed;
    }

    private BadRowException Refusal(string text) => new(
        text.Length == 0 ? "the row has no time. Fill it in, or name the time column with --columns."
        : pattern is not null ? $"{Words.Quote(text)} does not fit --time-format {Words.Quote(pattern)}. Mend either."
        : CellKinds.IsNumber(text) && Kind == TimeKind.Date
            ? $"{Words.Quote(text)} is a plain number in a column of dates. Write all times the same way."
        : CellKinds.IsDate(text) && Kind == TimeKind.Number
            ? $"{Words.Quote(text)} is a date in a column of plain numbers. Write all times the same way."
        : $"{Words.Quote(text)} is not a time. Name the time column with --columns, or its form with --time-format.");
}
