using System.Globalization;

namespace OrleansGraph.Client;

/// <summary>The time of a row: a date, or a plain number such as a tick. A graph has one kind or the other.</summary>
public readonly record struct RowTime
{
    /// <summary>A plain number.</summary>
    public RowTime(double number) => Value = number;

    /// <summary>A date.</summary>
    public RowTime(DateTimeOffset date) => (Value, IsDate) = (WallClock.SecondsOf(date.UtcDateTime), true);

    internal double Value { get; }

    internal bool IsDate { get; }

    /// <summary>A plain number.</summary>
    public static implicit operator RowTime(double number) => new(number);

    /// <summary>A date.</summary>
    public static implicit operator RowTime(DateTimeOffset date) => new(date);

    /// <summary>The number, or the date in ISO 8601.</summary>
    public override string ToString() =>
        IsDate ? WallClock.Utc.Format(Value) : Value.ToString("R", CultureInfo.InvariantCulture);
}
