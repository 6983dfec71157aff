using System.Buffers;

namespace OrleansGraph;

/// <summary>
/// Writes rows as <see cref="EdgeSegments"/>, one after another. Each numbers the names that it uses anew.
/// </summary>
internal sealed class EdgeEncoder(EdgeRows rows)
{
    private const int BytesPerEntry = 24;
    private const int MostEntries = (Segment.TargetBytes / BytesPerEntry) + 1;

    private readonly Queue<int> declared = new(rows.Declared.Order());

    /// <summary>For each name, one more than its number in the current segment, or 0 if that does not use it.</summary>
    private readonly int[] localIds = new int[rows.Names.Count];
    private readonly List<int> used = new(Math.Min(rows.Names.Count, 2 * MostEntries));
    private int next;
    private int nameBytes;

    public bool HasMore => next < rows.Entries || declared.Count > 0;

    public byte[] Next()
    {
        used.ForEach(id => localIds[id] = 0);
        used.Clear();
        nameBytes = 0;
        while (nameBytes < Segment.TargetBytes && declared.TryDequeue(out var vertex))
        {
            Local(vertex);
        }

        var (declaredHere, first, room) = (used.Count, next, Math.Min(rows.Entries - next, MostEntries));
        var ends = ArrayPool<int>.Shared.Rent(2 * room);
        for (; next < rows.Entries && nameBytes + ((next - first) * BytesPerEntry) < Segment.TargetBytes; next++)
        {
            var (source, target) = rows.EndsOf(next);
            (ends[next - first], ends[room + next - first]) = (Local(source), Local(target));
        }

        var bytes = Write(declaredHere, first, ends.AsSpan(0, next - first), ends.AsSpan(room, next - first));
        ArrayPool<int>.Shared.Return(ends);
        return bytes;
    }

    private int Local(int id)
    {
        if (localIds[id] == 0)
        {
            used.Add(id);
            localIds[id] = used.Count;

            // A length is written in groups of seven bits.
            var length = rows.Names.BytesOf(id).Length;
            nameBytes += length + (int.Log2(length) / 7) + 1;
        }

        return localIds[id] - 1;
    }

    private byte[] Write(int declaredHere, int first, ReadOnlySpan<int> sources, ReadOnlySpan<int> targets)
    {
        const int Counts = 9;
        var count = sources.Length;
        var repeats = first + count > rows.FoldFrom
            ? Enumerable.Range(first, count).Select(rows.RepeatsOf).ToArray()
            : [];
        repeats = Array.Exists(repeats, repeat => repeat.Count > 1) ? repeats : [];
        var width =
            16 + (rows.Form == EdgeForm.Events ? 0 : 8) + (rows.HasValues ? 8 : 0) + (repeats.Length > 0 ? 12 : 0);
        var bytes = GC.AllocateUninitializedArray<byte>(
            EdgeSegments.HeaderBytes + (Counts * sizeof(int)) + nameBytes + (width * count));
        using var writer = new BinaryWriter(new MemoryStream(bytes));
        writer.Write([(byte)rows.Form, (byte)rows.TimeKind]);
        writer.Write(rows.HasValues);
        writer.Write(rows.Positions);
        writer.Write(used.Count);
        WriteNames(bytes.AsSpan((int)writer.BaseStream.Position));
        writer.Seek(nameBytes, SeekOrigin.Current);
        writer.Write(declaredHere);
        writer.WriteColumn(sources);
        writer.WriteColumn(targets);
        rows.WriteTimes(writer, first, count);
        rows.WriteExtents(writer, first, count);
        rows.WriteValues(writer, first, count);
        writer.WriteColumn<int>(Array.ConvertAll(repeats, repeat => repeat.Count));
        writer.WriteColumn<double>(Array.ConvertAll(repeats, repeat => repeat.Stride));
        return writer.BaseStream.Position == bytes.Length
            ? bytes
            : throw new InvalidOperationException("A segment is not of the size that was worked out for it.");
    }

    /// <summary>
    /// The bytes that <see cref="BinaryWriter.Write(string)"/> would give, without making the strings.
    /// </summary>
    private void WriteNames(Span<byte> output)
    {
        var at = 0;
        foreach (var id in used)
        {
            var name = rows.Names.BytesOf(id);
            var length = name.Length;
            for (; length >= 0x80; length >>= 7)
            {
                output[at++] = (byte)(length | 0x80);
            }

            output[at++] = (byte)length;
            name.CopyTo(output[at..]);
            at += name.Length;
        }
    }
}
