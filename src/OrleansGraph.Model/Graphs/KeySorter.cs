using System.Runtime.CompilerServices;

namespace OrleansGraph;

/// <summary>
/// Sorts 64-bit keys whose halves are both small numbers. It is a radix sort, from the lowest digit up, that leaves out
/// the bits that no key has, and the whole lower half if that ascends already. It is meant for keys that fit the cache.
/// </summary>
internal sealed class KeySorter
{
    private const int Fewest = 256;

    /// <summary>More keys are sorted in place, which bounds the room that this takes.</summary>
    private const int Most = 1 << 20;
    private const int DigitBits = 10;

    private ulong[] room = [];

    public void Sort(Span<ulong> keys)
    {
        if (keys.Length is < Fewest or > Most)
        {
            keys.Sort();
        }
        else
        {
            SortByDigits(keys);
        }
    }

    /// <summary>Moves the keys into the order of one digit, and keeps the order of those that agree in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Deal(ReadOnlySpan<ulong> keys, Span<ulong> dealt, int shift, int bits)
    {
        Span<int> cursors = stackalloc int[1 << bits];
        var mask = cursors.Length - 1;
        foreach (var key in keys)
        {
            cursors[(int)(key >> shift) & mask]++;
        }

        var next = 0;
        foreach (ref var cursor in cursors)
        {
            (cursor, next) = (next, next + cursor);
        }

        foreach (var key in keys)
        {
            dealt[cursors[(int)(key >> shift) & mask]++] = key;
        }
    }

    /// <summary>The bits of the keys that decide their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong BitsToSort(ReadOnlySpan<ulong> keys)
    {
        var (used, previous, falls) = (0UL, 0L, 0L);
        foreach (var key in keys)
        {
            used |= key;
            falls |= (uint)key - previous;
            previous = (uint)key;
        }

        return falls < 0 ? used : used >> 32 << 32;
    }

    private void SortByDigits(Span<ulong> keys)
    {
        if (room.Length < keys.Length)
        {
            room = GC.AllocateUninitializedArray<ulong>(Math.Min(Most, 2 * keys.Length));
        }

        var used = BitsToSort(keys);
        var from = keys;
        var to = room.AsSpan(0, keys.Length);
        for (var half = 0; half < 64; half += 32)
        {
            var width = 32 - (int)uint.LeadingZeroCount((uint)(used >> half));
            var shift = half;
            for (var digits = (width + DigitBits - 1) / DigitBits; digits > 0; digits--)
            {
                var bits = (half + width - shift) / digits;
                Deal(from, to, shift, bits);
                shift += bits;
                var spent = from;
                from = to;
                to = spent;
            }
        }

        if (from != keys)
        {
            from.CopyTo(keys);
        }
    }
}
