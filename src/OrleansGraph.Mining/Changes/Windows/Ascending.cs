using System.Runtime.CompilerServices;

namespace OrleansGraph.Mining.Changes;

/// <summary>Ascending runs of numbers.</summary>
internal static class Ascending
{
    /// <summary>How many of the values are less than a bound. None of them, nor the bound, may be negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountBelow(ReadOnlySpan<int> values, int bound)
    {
        var (low, length) = (0, values.Length);
        while (length > 0)
        {
            // The sign of the difference is a mask that takes the upper half. A branch would be mispredicted.
            var half = length >> 1;
            low += (length - half) & ((values[low + half] - bound) >> 31);
            length = half;
        }

        return low;
    }

    /// <summary>Sorts values and drops the repeats.</summary>
    public static void SortDistinct(List<int> values)
    {
        values.Sort();
        var distinct = 0;
        for (var index = 0; index < values.Count; index++)
        {
            if (index == 0 || values[index] != values[distinct - 1])
            {
                values[distinct++] = values[index];
            }
        }

        values.RemoveRange(distinct, values.Count - distinct);
    }
}
