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
        var mask = 0UL;
        for (var offset = 0; offset < Width; offset += Vector128<byte>.Count)
        {
            var part = Vector128.Create(bytes[offset..]);
            var hits = Vector128.Equals(
                part, Vector128.Create(equal)) | Vector128.LessThanOrEqual(part, Vector128.Create(most));
            mask |= (ulong)hits.ExtractMostSignificantBits() << offset;
        }

        return mask;
    }
}
