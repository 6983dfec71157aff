using System.Text.Json;

namespace OrleansGraph.Contracts;

/// <summary>
/// A <see cref="Delivery"/> over HTTP, as the command sends it: a little-endian 32-bit length, a JSON header of that
/// length, and the bytes of its pieces in the header's order. An export is a series of them.
/// </summary>
internal static class DeliveryFrame
{
    public const string MediaType = "application/vnd.orleansgraph.rows";

    private const int LongestHeader = 1 << 20;

    public static byte[] Write(Delivery delivery)
    {
        var sizes = Array.ConvertAll(delivery.Pieces, piece => new Size(piece.Part, piece.Bytes.Length));
        using var stream = new MemoryStream((int)delivery.Bytes + 1024);
        using var writer = new BinaryWriter(stream);
        writer.WriteColumn<byte>(ModelJson.ToBytes(new Header(delivery.Key, delivery.Report, sizes)));
        Array.ForEach(delivery.Pieces, piece => writer.Write(piece.Bytes));
        return stream.ToArray();
    }

    /// <summary>The next frame, or null at the end of the stream.</summary>
    /// <param name="stream">The frames.</param>
    /// <param name="mostBytes">The most that its pieces can have.</param>
    public static Delivery? Read(Stream stream, long mostBytes)
    {
        try
        {
            var length = new byte[sizeof(int)];
            if (stream.ReadAtLeast(length, length.Length, throwOnEndOfStream: false) == 0)
            {
                return null;
            }

            var header = ModelJson.Parse<Header>(Take(BitConverter.ToInt32(length), LongestHeader));
            var pieces = Array.ConvertAll(header.Pieces, size => new Piece(size.Part, Take(size.Bytes, mostBytes)));
            return new Delivery(header.Key, header.Report, pieces);
        }
        catch (Exception failure) when (failure is JsonException or EndOfStreamException or ArgumentException)
        {
            throw new InputException("The encoded rows are damaged or cut short. Send them again.", failure);
        }

        byte[] Take(int count, long most)
        {
            var bytes = count >= 0 && count <= most ? new byte[count] : throw new EndOfStreamException();
            stream.ReadExactly(bytes);
            return bytes;
        }
    }

    private sealed record Header(string Key, ReadReport Report, Size[] Pieces);

    private sealed record Size(string Part, int Bytes);
}
