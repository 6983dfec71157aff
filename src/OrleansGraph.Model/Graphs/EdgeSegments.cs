namespace OrleansGraph;

/// <summary>
/// The stored form of <see cref="EdgeRows"/>: the form, the kind of time, whether there are values and the number of
/// positions; then the names that the segment uses, and how many of the first are declared vertices; then a column each
/// for sources, targets, times, extents, values, repeat counts and strides. A column that does not apply is empty.
/// </summary>
internal static class EdgeSegments
{
    public const int HeaderBytes = 7;

    public static IEnumerable<byte[]> Encode(EdgeRows rows)
    {
        var encoder = new EdgeEncoder(rows);
        do
        {
            yield return encoder.Next();
        }
        while (encoder.HasMore);
    }

    public static EdgeRows Decode(IEnumerable<byte[]> pieces)
    {
        EdgeRows? rows = null;
        foreach (var piece in pieces)
        {
            using var reader = new BinaryReader(new MemoryStream(piece));
            var (form, timeKind) = ((EdgeForm)reader.ReadByte(), (TimeKind)reader.ReadByte());
            var hasValues = reader.ReadBoolean();
            rows ??= new EdgeRows(form, timeKind, hasValues);
            if ((rows.Form, rows.TimeKind, rows.HasValues) != (form, timeKind, hasValues))
            {
                throw new InputException("The batches of this graph have different columns or kinds of time.");
            }

            rows.Positions = Math.Max(rows.Positions, reader.ReadInt32());
            DecodeInto(rows, reader);
        }

        return rows ?? throw new InputException("The graph has no rows.");
    }

    /// <summary>A few bytes can stand for billions of repeats, so a live graph takes only plain rows.</summary>
    public static void RefuseRepeats(IEnumerable<Segment> segments)
    {
        foreach (var segment in segments)
        {
            using var reader = new BinaryReader(new MemoryStream(segment.Bytes));
            reader.BaseStream.Position = HeaderBytes;
            reader.ReadStrings();
            reader.ReadInt32();
            foreach (var bytesEach in (ReadOnlySpan<long>)[4, 4, 8, 8, 8])
            {
                reader.BaseStream.Seek(bytesEach * reader.ReadUInt32(), SeekOrigin.Current);
            }

            if (reader.ReadInt32() != 0)
            {
                throw new InputException("A batch of a live graph must spell out its rows. Send smaller batches.");
            }
        }
    }

    private static void DecodeInto(EdgeRows rows, BinaryReader reader)
    {
        var ids = reader.ReadNames(rows.Names);
        rows.Declared.UnionWith(ids[..reader.ReadInt32()]);
        var (sources, targets) = (reader.ReadColumn<int>(), reader.ReadColumn<int>());
        var (times, extents) = (reader.ReadColumn<double>(), reader.ReadColumn<double>());
        var values = reader.ReadColumn<double>();
        var (counts, strides) = (reader.ReadColumn<int>(), reader.ReadColumn<double>());
        for (var entry = 0; entry < sources.Length; entry++)
        {
            var row = new EdgeRow(
                ids[sources[entry]],
                ids[targets[entry]],
                times[entry],
                extents.Length > 0 ? extents[entry] : 0,
                values.Length > 0 ? values[entry] : 1);
            rows.Add(row);
            for (var repeat = 1; counts.Length > 0 && repeat < counts[entry]; repeat++)
            {
                rows.Add(row with { Time = row.Time + (repeat * strides[entry]) });
            }
        }
    }
}
