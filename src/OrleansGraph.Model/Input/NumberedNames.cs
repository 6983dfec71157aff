using System.Numerics;
using System.Runtime.CompilerServices;

namespace OrleansGraph;

/// <summary>
/// Remembers the ids of names that are small whole numbers, at the number's own place in an array. That is a tenth of
/// the size of a hash table, and so stays in the cache. A name with a leading zero is no number here: 007 is not 7.
/// </summary>
internal sealed class NumberedNames
{
    /// <summary>Sparser numbers are not remembered, so a few large ones cannot claim much memory.</summary>
    private const int PlacesPerName = 8;

    /// <summary>One more than the id of each number, or 0.</summary>
    private int[] places = [];

    /// <summary>
    /// The number that <c>bytes[start..end]</c> spells, or -1. Names in the last few bytes are never numbers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NumberOf(ReadOnlySpan<byte> bytes, int start, int end)
    {
        var length = end - start;
        var fits = (uint)(length - 1) < DigitWord.Width && bytes.Length - start >= DigitWord.Width;
        return fits && (bytes[start] != '0' || length == 1)
            ? DigitWord.Parse(bytes.Slice(start, DigitWord.Width), length)
            : -1;
    }

    /// <summary>Gives the remembered id of each name, or -1. The loops are apart so that misses overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindAll(ReadOnlySpan<byte> bytes, ReadOnlySpan<int> bounds, Span<int> ids)
    {
        var known = places;
        if (known.Length == 0)
        {
            ids.Fill(-1);
            return;
        }

        for (var index = 0; index < ids.Length; index++)
        {
            ids[index] = NumberOf(bytes, bounds[index], bounds[index + 1]);
        }

        foreach (ref var id in ids)
        {
            id = (uint)id < (uint)known.Length ? known[id] - 1 : -1;
        }
    }

    /// <summary>Remembers an id, unless the number is -1 or too large among so many names.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int number, int id, int names)
    {
        if (number >= places.Length && number / PlacesPerName < names)
        {
            Array.Resize(ref places, (int)BitOperations.RoundUpToPowerOf2((uint)number + 1));
        }

        if ((uint)number < (uint)places.Length)
        {
            places[number] = id + 1;
        }
    }
}
