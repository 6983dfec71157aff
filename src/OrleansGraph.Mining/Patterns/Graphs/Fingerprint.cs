using System.Runtime.CompilerServices;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>Hashes that are the same in every process, and whose sums stand for sets.</summary>
internal static class Fingerprint
{
    /// <summary>Equal for parallel edges with one label and direction, which no pattern can tell apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Of(Link link) =>
        Of(Of(((long)link.Source << 32) | (uint)link.Target) + (2L * link.Label) + (link.Directed ? 1 : 0));

    /// <summary>An instance, by the numbers of its edges in any order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Of(ReadOnlySpan<int> numbers, Link[] links)
    {
        var sum = 0L;
        foreach (var number in numbers)
        {
            sum += number == Instances.Missing ? 0 : Of(links[number]);
        }

        return sum;
    }

    /// <summary>One to one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Of(long value)
    {
        value = (value + 1) * 0x2545F4914F6CDD1D;
        value = (value ^ (value >>> 32)) * 0x5851F42D4C957F2D;
        return value ^ (value >>> 29);
    }
}
