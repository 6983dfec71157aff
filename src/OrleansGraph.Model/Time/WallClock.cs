using System.Globalization;

namespace OrleansGraph;

/// <summary>
/// Converts between instants and the clock of one time zone. Both are seconds since 1970-01-01 00:00, in UTC and on
/// that clock.
/// </summary>
internal sealed class WallClock
{
    public const double Day = 86_400;

    /// <summary>The dates that can be shown lie between these: the years 2 to 9998.</summary>
    public const double Earliest = -62_104_060_800;
    public const double Latest = 253_370_764_800;

    /// <summary>Null for UTC.</summary>
    private readonly TimeZoneInfo? zone;

    private WallClock(TimeZoneInfo? zone) => this.zone = zone;

    public static WallClock Utc { get; } = new(null);

    /// <summary>The clock of an IANA zone or of a fixed offset such as +02:00. Null is UTC.</summary>
    public static WallClock Of(string? name)
    {
        if (name is null or "UTC" or "utc" or "Z")
        {
            return Utc;
        }

        if (name is ['+' or '-', ..]
            && TimeSpan.TryParseExact(name[1..], @"hh\:mm", CultureInfo.InvariantCulture, out var offset)
            && offset.TotalHours <= 14)
        {
            return new(TimeZoneInfo.CreateCustomTimeZone(name, name[0] == '-' ? -offset : offset, name, name));
        }

        var known = TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone);
        InputException.ThrowUnless(
            known, "--time-zone", "a zone such as UTC, Europe/Berlin or +02:00", Words.Quote(name));
        return new(zone);
    }

    public static double SecondsOf(DateTime time)
    {
        var (seconds, ticks) = Math.DivRem(time.Ticks - DateTime.UnixEpoch.Ticks, TimeSpan.TicksPerSecond);
        return seconds + ((double)ticks / TimeSpan.TicksPerSecond);
    }

    /// <summary>The date and time to the millisecond, held within the years that <see cref="DateTime"/> has.</summary>
    public static DateTime DateOf(double seconds) =>
        DateTime.UnixEpoch.AddTicks(
            (long)Math.Round(Math.Clamp(seconds, Earliest - (360 * Day), Latest + (360 * Day)) * 1000)
            * TimeSpan.TicksPerMillisecond);

    public double ToLocal(double instant) => instant + OffsetAt(instant);

    /// <summary>
    /// A time that the clock shows twice is the earlier instant. One that it skips moves on by the length of the gap.
    /// </summary>
    public double ToInstant(double local)
    {
        var before = OffsetAt(local - Day);
        var after = OffsetAt(local + Day);
        var onlyAfterFits = before != after && OffsetAt(local - before) != before && OffsetAt(local - after) == after;
        return local - (onlyAfterFits ? after : before);
    }

    /// <summary>ISO 8601 with this zone's offset.</summary>
    public string Format(double instant)
    {
        var offset = TimeSpan.FromSeconds(OffsetAt(instant));
        var suffix = zone is null
            ? "Z"
            : (offset < TimeSpan.Zero ? "-" : "+") + offset.ToString(@"hh\:mm", CultureInfo.InvariantCulture);
        return Format(instant, "yyyy-MM-dd'T'HH:mm:ss.FFF") + suffix;
    }

    /// <summary>What the clock shows, in a .NET date pattern.</summary>
    public string Format(double instant, string pattern) =>
        DateOf(ToLocal(instant)).ToString(pattern, CultureInfo.InvariantCulture);

    private double OffsetAt(double instant) => zone?.GetUtcOffset(DateOf(Math.Floor(instant))).TotalSeconds ?? 0;
}
