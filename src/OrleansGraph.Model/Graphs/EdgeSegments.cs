namespace OrleansGraph;

/// <summary>
/// The stored form of <see cref="EdgeRows"/>: the form, the kind of time, whether there are values and the number of
/// positions; then the names that the segment uses, and how many of the first are declared vertices; then a column each
/// for sources, targets, times, extents, values, repeat counts and strides. A column that does not apply is empty.
/// </summary>
internal static class EdgeSegments
{
    private const int BytesPerEntry = 24;
    private const int HeaderBytes = 7;

    public static IEnumerable<byte[]> Encode(EdgeRows rows)
    {
        var localIds = new int[rows.Names.Count];
        var declared = new Queue<int>(rows.Declared.Order());
        var next = 0;
        do
        {
            yield return EncodeFrom(rows, declared, ref next, localIds);
        }
        while (next < rows.Entries || declared.Count > 0);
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

    /// <summary>Encodes one segment. <paramref name="localIds"/> is scratch space: all zero before and after.</summary>
    private static byte[] EncodeFrom(EdgeRows rows, Queue<int> declared, ref int next, int[] localIds)
    {
        var used = new List<int>();
        var bytes = 0L;
        while (bytes < Segment.TargetBytes && declared.TryDequeue(out var vertex))
        {
            Local(vertex);
        }

        var (declaredHere, first) = (used.Count, next);
        var room = Math.Min(rows.Entries - next, (Segment.TargetBytes / BytesPerEntry) + 1);
        var (sources, targets) = (new int[room], new int[room]);
        for (; next < rows.Entries && bytes < Segment.TargetBytes; next++, bytes += BytesPerEntry)
        {
            var (source, target) = rows.EndsOf(next);
            (sources[next - first], targets[next - first]) = (Local(source), Local(target));
        }

        used.ForEach(id => localIds[id] = 0);
        var count = next - first;
        var repeated = next > rows.FoldFrom
            && Enumerable.Range(first, count).Any(entry => rows.RepeatsOf(entry).Count > 1);
        using var stream = new MemoryStream((int)bytes + 64);
        using var writer = new BinaryWriter(stream);
        writer.Write((byte)rows.Form);
        writer.Write((byte)rows.TimeKind);
        writer.Write(rows.HasValues);
        writer.Write(rows.Positions);
        writer.WriteStrings(used.ConvertAll(id => rows.Names[id]));
        writer.Write(declaredHere);
        writer.WriteColumn<int>(sources.AsSpan(0, count));
        writer.WriteColumn<int>(targets.AsSpan(0, count));
        Write(true, rows.TimeOf);
        Write(rows.Form != EdgeForm.Events, entry => rows[entry].Extent);
        Write(rows.HasValues, entry => rows[entry].Value);
        Write(repeated, entry => rows.RepeatsOf(entry).Count);
        Write(repeated, entry => rows.RepeatsOf(entry).Stride);
        return stream.ToArray();

        int Local(int id)
        {
            if (localIds[id] == 0)
            {
                used.Add(id);
                localIds[id] = used.Count;
                bytes += 1 + rows.Names[id].Length;
            }

            return localIds[id] - 1;
        }

        void Write<T>(bool applies, Func<int, T> field)
            where T : unmanaged =>
            writer.WriteColumn<T>(applies ? Enumerable.Range(first, count).Select(field).ToArray() : []);
    }

    private static void DecodeInto(EdgeRows rows, BinaryReader reader)
    {
        var ids = Array.ConvertAll(reader.ReadStrings(), rows.Names.Intern);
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
