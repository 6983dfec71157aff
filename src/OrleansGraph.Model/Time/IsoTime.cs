using System.Text;

namespace OrleansGraph;

/// <summary>
/// Reads dates that start with the year: 2024-03, 2024-03-01, 2024/3/1, 2024-03-01 08:00, 2024-03-01T08:00:00.5+01:00.
/// It works on UTF-8 and allocates nothing, since it runs once a row.
/// </summary>
internal static class IsoTime
{
    private const int DaysBeforeEpoch = 719_162;

    public static bool TryParse(string text, WallClock clock, out double instant) =>
        TryParse(Encoding.UTF8.GetBytes(text.Trim()), clock, out instant);

    /// <summary>Gives seconds since 1970 in UTC. A time without an offset is read on the given clock.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, WallClock clock, out double instant)
    {
        instant = 0;
        if (!TryDate(ref text, out var local))
        {
            return false;
        }

        if (text is [(byte)'T' or (byte)'t' or (byte)' ', >= (byte)'0' and <= (byte)'9', ..])
        {
            text = text[1..];
            if (!TryTimeOfDay(ref text, out var seconds))
            {
                return false;
            }

            local += seconds;
        }

        if (text.IsEmpty)
        {
            instant = clock.ToInstant(local);
            return true;
        }

        var hasOffset = TryOffset(text.TrimStart((byte)' '), out var offset);
        instant = local - offset;
        return hasOffset;
    }

    private static bool TryDate(ref ReadOnlySpan<byte> text, out double seconds)
    {
        seconds = 0;
        if (!TryDigits(ref text, 4, 4, out var year) || text is not [(byte)'-' or (byte)'/', ..])
        {
            return false;
        }

        var separator = (char)text[0];
        var day = 1;
        var complete = Skip(ref text, separator)
            & TryDigits(ref text, 1, 2, out var month)
            && (text.IsEmpty || (Skip(ref text, separator) && TryDigits(ref text, 1, 2, out day)));
        if (!complete || year < 1 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month))
        {
            return false;
        }

        seconds = (new DateOnly(year, month, day).DayNumber - DaysBeforeEpoch) * WallClock.Day;
        return true;
    }

    private static bool TryTimeOfDay(ref ReadOnlySpan<byte> text, out double seconds)
    {
        seconds = 0;
        var second = 0;
        if (!TryDigits(ref text, 1, 2, out var hour)
            || !Skip(ref text, ':')
            || !TryDigits(ref text, 2, 2, out var minute)
            || (Skip(ref text, ':') && !TryDigits(ref text, 2, 2, out second)))
        {
            return false;
        }

        seconds = (hour * 3600) + (minute * 60) + second;
        if (Skip(ref text, '.') || Skip(ref text, ','))
        {
            // Digits past the microsecond could round a time up into the next snapshot, so they are dropped.
            var length = text.Length;
            if (!TryDigits(ref text, 1, 6, out var fraction))
            {
                return false;
            }

            seconds += fraction / Math.Pow(10, length - text.Length);
            text = text.TrimStart("0123456789"u8);
        }

        return minute < 60 && second <= 60 && seconds <= WallClock.Day;
    }

    private static bool TryOffset(ReadOnlySpan<byte> text, out int seconds)
    {
        seconds = 0;
        if (text is [(byte)'Z' or (byte)'z'] || text.SequenceEqual("UTC"u8) || text.SequenceEqual("GMT"u8))
        {
            return true;
        }

        var sign = Skip(ref text, '+') ? 1 : Skip(ref text, '-') ? -1 : 0;
        if (sign == 0 || !TryDigits(ref text, 2, 2, out var hours))
        {
            return false;
        }

        var minutes = 0;
        if ((Skip(ref text, ':') || !text.IsEmpty) && !TryDigits(ref text, 2, 2, out minutes))
        {
            return false;
        }

        seconds = sign * ((hours * 3600) + (minutes * 60));
        return text.IsEmpty && hours <= 14 && minutes < 60;
    }

    private static bool TryDigits(ref ReadOnlySpan<byte> text, int fewest, int most, out int value)
    {
        value = 0;
        var count = 0;
        while (count < most && count < text.Length && char.IsAsciiDigit((char)text[count]))
        {
            value = (value * 10) + (text[count++] - '0');
        }

        text = text[count..];
        return count >= fewest;
    }

    private static bool Skip(ref ReadOnlySpan<byte> text, char expected)
    {
        var found = !text.IsEmpty && text[0] == expected;
        text = found ? text[1..] : text;
        return found;
    }
}
