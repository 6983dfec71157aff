using System.Runtime.CompilerServices;

namespace OrleansGraph.Mining.Changes;

/// <summary>Searches short ascending runs, where mispredicted branches cost more than the comparisons.</summary>
internal static class Ascending
{
    /// <summary>How many of the values are less than a bound. None of them, nor the bound, may be negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountBelow(ReadOnlySpan<int> values, int bound)
    {
        var (low, length) = (0, values.Length);
        while (length > 0)
        {
            // The sign of the difference is a mask that takes the upper half without a branch.
            var half = length >> 1;
            low += (length - half) & ((values[low + half] - bound) >> 31);
            length = half;
        }

        return low;
    }
}
