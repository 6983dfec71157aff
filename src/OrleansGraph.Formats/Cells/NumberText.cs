using System.Globalization;
using System.Runtime.CompilerServices;

namespace OrleansGraph.Formats;

/// <summary>Reads finite numbers with a decimal point from UTF-8.</summary>
internal static class NumberText
{
    /// <summary>Any number of so many digits is exact in a double.</summary>
    private const int ExactDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Times since 1970 are long whole numbers, whose digits are read eight at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> text, out double number)
    {
        if (text.Length is > DigitWord.Width and <= ExactDigits)
        {
            var high = DigitWord.Parse(text, text.Length - DigitWord.Width);
            var low = DigitWord.Parse(text[^DigitWord.Width..], DigitWord.Width);
            if ((high | low) >= 0)
            {
                number = (high * 100_000_000L) + low;
                return true;
            }
        }

        return TryParseDecimal(text, out number);
    }

    /// <summary>
    /// Short decimals are one exact integer over one exact power of ten, so the quotient is rounded correctly. The
    /// general parser, several times slower, takes the rest.
    /// </summary>
    private static bool TryParseDecimal(ReadOnlySpan<byte> text, out double number)
    {
        var (digits, point) = (0L, -1);
        var at = text is [(byte)'-', ..] ? 1 : 0;
        var first = at;
        for (; at < text.Length && text.Length <= ExactDigits; at++)
        {
            var digit = (uint)(text[at] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (text[at] == '.' && point < 0 && at > first)
            {
                point = at;
            }
            else
            {
                break;
            }
        }

        if (at < text.Length || at == first)
        {
            return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number)
                && double.IsFinite(number);
        }

        number = point < 0 ? digits : digits / PowersOfTen[at - point - 1];
        number = first == 1 ? 0 - number : number;
        return true;
    }
}
