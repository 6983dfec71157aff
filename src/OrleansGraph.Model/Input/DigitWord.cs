using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace OrleansGraph;

/// <summary>Reads up to eight decimal digits at once, as the bytes of one 64-bit word.</summary>
internal static class DigitWord
{
    public const int Width = 8;

    private const ulong EachByte = 0x0101010101010101;

    /// <summary>The number in the first 1 to 8 bytes, or -1 if one of them is not a digit.</summary>
    /// <param name="text">At least eight bytes. Those after the number do not matter.</param>
    /// <param name="length">How many bytes the number has.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Parse(ReadOnlySpan<byte> text, int length)
    {
        // The shift drops what follows the number, and gives it leading zeros.
        var digits = (BinaryPrimitives.ReadUInt64LittleEndian(text) ^ ('0' * EachByte)) << (8 * (Width - length));
        if (((digits | (digits + ((0x7F - 9) * EachByte))) & (0x80 * EachByte)) != 0)
        {
            return -1;
        }

        var pairs = ((digits * 10) + (digits >> 8)) & 0x00FF00FF00FF00FF;
        var fours = ((pairs * 100) + (pairs >> 16)) & 0x0000FFFF0000FFFF;
        return (int)((fours * 10_000) + (fours >> 32));
    }
}
