using System.Buffers.Binary;
using System.Security.Cryptography;

namespace OrleansGraph.Grains;

/// <summary>
/// The stored form of every record, in every storage profile: the letters <c>OG</c>, a 16-bit format version, the first
/// 8 bytes of the SHA-256 of all that follows, a 32-bit length, that many bytes of JSON, and a binary payload if the
/// record has one. Numbers are little-endian.
/// </summary>
internal static class RecordFormat
{
    public const ushort FormatVersion = 1;

    private const int ChecksumAt = 4;
    private const int LengthAt = 12;
    private const int JsonAt = 16;

    public static byte[] ToBytes(object input)
    {
        var json = ModelJson.ToBytes(input);
        var payload = (input as PayloadRecord)?.Payload ?? [];
        var bytes = GC.AllocateUninitializedArray<byte>(JsonAt + json.Length + payload.Length);
        "OG"u8.CopyTo(bytes);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(2), FormatVersion);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(LengthAt), json.Length);
        json.CopyTo(bytes, JsonAt);
        payload.CopyTo(bytes, JsonAt + json.Length);
        Checksum(bytes).CopyTo(bytes.AsSpan(ChecksumAt));
        return bytes;
    }

    /// <exception cref="StoreException">The record is damaged, or of a newer format.</exception>
    public static void Check(ReadOnlySpan<byte> bytes)
    {
        var isRecord = bytes.Length >= JsonAt && bytes.StartsWith("OG"u8);
        if (isRecord && BinaryPrimitives.ReadUInt16LittleEndian(bytes[2..]) is var version and > FormatVersion)
        {
            throw new StoreException(
                $"The stored data has format version {version}, and this program knows up to {FormatVersion}. "
                + "Upgrade OrleansGraph. Nothing was changed.");
        }

        if (!isRecord || !bytes[ChecksumAt..LengthAt].SequenceEqual(Checksum(bytes)))
        {
            throw new StoreException(
                "A stored record is damaged: its checksum is wrong. Restore the data from a backup.");
        }
    }

    public static T Parse<T>(ReadOnlySpan<byte> bytes)
    {
        Check(bytes);
        var length = BinaryPrimitives.ReadInt32LittleEndian(bytes[LengthAt..]);
        var record = ModelJson.Parse<T>(bytes.Slice(JsonAt, length));
        if (record is PayloadRecord holder)
        {
            holder.Payload = bytes[(JsonAt + length)..].ToArray();
        }

        return record;
    }

    private static ReadOnlySpan<byte> Checksum(ReadOnlySpan<byte> bytes) =>
        SHA256.HashData(bytes[LengthAt..]).AsSpan(0, LengthAt - ChecksumAt);
}
