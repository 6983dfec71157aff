namespace OrleansGraph;

/// <summary>
/// The stored form of rows that stand alone: a piece is a version byte and then whole rows, each with its names spelt
/// out, so that pieces can be joined in any order.
/// </summary>
internal static class RowPieces
{
    private const byte Version = 1;

    public static IEnumerable<byte[]> Encode(IEnumerable<Action<BinaryWriter>> rows)
    {
        using var piece = new MemoryStream();
        using var writer = new BinaryWriter(piece);
        writer.Write(Version);
        foreach (var write in rows)
        {
            if (piece.Length >= Segment.TargetBytes)
            {
                yield return piece.ToArray();
                piece.SetLength(1);
            }

            write(writer);
        }

        yield return piece.ToArray();
    }

    public static void Decode(IEnumerable<byte[]> pieces, Action<BinaryReader> readRow)
    {
        foreach (var piece in pieces)
        {
            using var reader = new BinaryReader(new MemoryStream(piece));
            if (reader.ReadByte() > Version)
            {
                throw new InputException("The graph was stored by a newer release. Upgrade to read it.");
            }

            while (reader.BaseStream.Position < piece.Length)
            {
                readRow(reader);
            }
        }
    }
}
