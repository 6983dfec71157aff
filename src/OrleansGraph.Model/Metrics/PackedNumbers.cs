using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace OrleansGraph.Metrics;

/// <summary>
/// A short run of numbers in few bytes, bit for bit. Decimals are whole numbers over one power of ten, and only the
/// steps between them are kept, less the smallest step. So evenly spaced times take no bytes, and readings of a few
/// digits take one to three each. Numbers that are no short decimals take eight.
/// </summary>
internal readonly struct PackedNumbers
{
    private const int Unpacked = sizeof(double);

    /// <summary>
    /// Whole numbers up to this are exact in a double, and the range of their steps fits seven bytes.
    /// </summary>
    private const double LargestWhole = 1L << 52;

    private readonly byte[] codes;
    private readonly long origin;
    private readonly long leastStep;
    private readonly byte decimals;

    /// <summary>The bytes of each code. The code with all bits set is NaN, unless there are no bytes.</summary>
    private readonly byte width;

    private PackedNumbers(byte[] codes, long origin, long leastStep, int decimals, int width)
    {
        this.codes = codes;
        this.origin = origin;
        this.leastStep = leastStep;
        this.decimals = (byte)decimals;
        this.width = (byte)width;
    }

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <param name="numbers">At most a few thousand.</param>
    public static PackedNumbers Of(ReadOnlySpan<double> numbers)
    {
        Span<long> wholes = stackalloc long[numbers.Length];
        for (var decimals = 0; decimals < PowersOfTen.Length; decimals++)
        {
            if (TryScale(numbers, PowersOfTen[decimals], wholes))
            {
                return OfWholes(numbers, wholes, decimals);
            }
        }

        return new(MemoryMarshal.AsBytes(numbers).ToArray(), 0, 0, 0, Unpacked);
    }

    /// <param name="numbers">As long as the run that was packed.</param>
    public void CopyTo(Span<double> numbers)
    {
        if (width == Unpacked)
        {
            MemoryMarshal.Cast<byte, double>(codes).CopyTo(numbers);
            return;
        }

        var scale = PowersOfTen[decimals];
        var missing = MissingCode(width);
        var whole = origin;
        for (var index = 0; index < numbers.Length; index++)
        {
            var code = width == 0 ? 0 : BinaryPrimitives.ReadInt64LittleEndian(codes.AsSpan(index * width)) & missing;
            if (width > 0 && code == missing)
            {
                numbers[index] = double.NaN;
                continue;
            }

            whole += leastStep + code;
            numbers[index] = whole / scale;
        }
    }

    private static long MissingCode(int width) => (1L << (8 * width)) - 1;

    private static bool TryScale(ReadOnlySpan<double> numbers, double scale, Span<long> wholes)
    {
        for (var index = 0; index < numbers.Length; index++)
        {
            var number = numbers[index];
            var scaled = Math.Round(number * scale);
            wholes[index] = (long)scaled;
            var isExact = Math.Abs(scaled) <= LargestWhole
                && BitConverter.DoubleToInt64Bits(wholes[index] / scale) == BitConverter.DoubleToInt64Bits(number);
            if (!isExact && !double.IsNaN(number))
            {
                return false;
            }
        }

        return true;
    }

    private static PackedNumbers OfWholes(ReadOnlySpan<double> numbers, ReadOnlySpan<long> wholes, int decimals)
    {
        var (first, least, most, known) = StepsOf(numbers, wholes);
        if (least == most && known == numbers.Length)
        {
            return new([], first - least, least, decimals, 0);
        }

        // Each code is written and read as eight bytes, so the last needs room after it.
        var width = (BitOperations.Log2((ulong)(most - least + 1)) / 8) + 1;
        var codes = new byte[(numbers.Length * width) + sizeof(long)];
        var previous = first - least;
        for (var index = 0; index < numbers.Length; index++)
        {
            var isMissing = double.IsNaN(numbers[index]);
            var code = isMissing ? MissingCode(width) : wholes[index] - previous - least;
            BinaryPrimitives.WriteInt64LittleEndian(codes.AsSpan(index * width), code);
            previous = isMissing ? previous : wholes[index];
        }

        return new(codes, first - least, least, decimals, width);
    }

    /// <summary>Of the numbers that are not missing: the first, the range of their steps, and their count.</summary>
    private static (long First, long Least, long Most, int Known) StepsOf(
        ReadOnlySpan<double> numbers, ReadOnlySpan<long> wholes)
    {
        var first = 0L;
        var previous = 0L;
        var least = long.MaxValue;
        var most = long.MinValue;
        var known = 0;
        for (var index = 0; index < numbers.Length; index++)
        {
            if (double.IsNaN(numbers[index]))
            {
                continue;
            }

            if (known++ == 0)
            {
                first = wholes[index];
            }
            else
            {
                least = Math.Min(least, wholes[index] - previous);
                most = Math.Max(most, wholes[index] - previous);
            }

            previous = wholes[index];
        }

        return known < 2 ? (first, 0, 0, known) : (first, least, most, known);
    }
}
