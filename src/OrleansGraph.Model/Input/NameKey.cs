using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace OrleansGraph;

/// <summary>
/// A name in 16 bytes, never all zero. A name of up to 15 bytes is its own key, with its length in the last byte. A
/// longer one is represented by its hash, and must be compared in full.
/// </summary>
internal readonly record struct NameKey(ulong Head, ulong Tail)
{
    public const int ShortName = 15;

    /// <summary>Unknown to whoever wrote the input, so that no file can be made to collide.</summary>
    private static readonly ulong Salt = (ulong)Random.Shared.NextInt64();

    public int Hash
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var high = Math.BigMul(Head ^ Salt, Tail ^ ~Salt ^ 0x9E3779B97F4A7C15, out var low);
            return (int)(((high ^ low) * 0xBF58476D1CE4E5B9) >> 33);
        }
    }

    /// <summary>Two reads that overlap cover a name of any length between their sizes, without a loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NameKey Of(ReadOnlySpan<byte> name)
    {
        var length = (ulong)(name.Length + 1) << 56;
        if (name.Length is >= 8 and <= ShortName)
        {
            var rest = BinaryPrimitives.ReadUInt64LittleEndian(name[^8..]) >> 8 >> (8 * (ShortName - name.Length));
            return new(BinaryPrimitives.ReadUInt64LittleEndian(name), length | rest);
        }

        if (name.Length is >= 4 and < 8)
        {
            var rest = (ulong)BinaryPrimitives.ReadUInt32LittleEndian(name[^4..]) << 32;
            return new(BinaryPrimitives.ReadUInt32LittleEndian(name) | rest, length);
        }

        return name.Length > ShortName ? Hashed(name)
            : name.IsEmpty ? new(0, length)
            : new((ulong)((name[0] << 16) | (name[name.Length / 2] << 8) | name[^1]), length);
    }

    private static NameKey Hashed(ReadOnlySpan<byte> name)
    {
        var hash = default(HashCode);
        hash.AddBytes(name);
        return new((uint)hash.ToHashCode(), ulong.MaxValue);
    }
}
