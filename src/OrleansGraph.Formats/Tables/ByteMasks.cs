using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OrleansGraph.Formats;

/// <summary>
/// Compares 64 bytes at once. Where there are no vector instructions, .NET does the same in software.
/// </summary>
internal static class ByteMasks
{
    public const int Width = 64;

    /// <summary>A bit for each of the first 64 bytes that equals one value or is at most another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong EqualOrAtMost(ReadOnlySpan<byte> bytes, byte equal, byte most)
    {
        var (equals, mosts) = (Vector128.Create(equal), Vector128.Create(most));
        var block = bytes[..Width];
        return Compare(block, equals, mosts)
            | (Compare(block[16..], equals, mosts) << 16)
            | (Compare(block[32..], equals, mosts) << 32)
            | (Compare(block[48..], equals, mosts) << 48);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Compare(ReadOnlySpan<byte> bytes, Vector128<byte> equal, Vector128<byte> most)
    {
        var part = Vector128.Create(bytes);
        return (Vector128.Equals(part, equal) | Vector128.LessThanOrEqual(part, most)).ExtractMostSignificantBits();
    }
}
