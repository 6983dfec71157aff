namespace OrleansGraph.Metrics;

/// <summary>
/// The stored form of <see cref="MetricRows"/>: the version of its layout, the kind of time and the number of
/// positions. Entries follow to the end, each after a byte for its kind. A table has whether its first metric is the
/// value, and the names of its metrics. A run of rows belongs to the table before it, and has its vertex, the second
/// vertex of an edge or else an empty name, and one column with the time and the metrics of each row in turn.
/// </summary>
internal static class MetricSegments
{
    private const byte Layout = 1;
    private const byte TableEntry = 0;
    private const byte RunEntry = 1;

    public static IEnumerable<byte[]> Encode(MetricRows rows)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write([Layout, (byte)rows.TimeKind]);
        writer.Write(rows.Positions);
        var headerBytes = stream.Length;
        MetricTable? current = null;
        foreach (var (table, member, chunk) in Runs(rows))
        {
            if (stream.Length >= Segment.TargetBytes)
            {
                yield return stream.ToArray();
                stream.SetLength(headerBytes);
                current = null;
            }

            if (table != current)
            {
                writer.Write(TableEntry);
                writer.Write(table.HasValue);
                writer.WriteStrings(table.Metrics);
                current = table;
            }

            writer.Write(RunEntry);
            writer.Write(rows.Names[member.Source]);
            writer.Write(member.IsEdge ? rows.Names[member.Target] : "");
            writer.WriteColumn(member.RowsOf(chunk).Span);
        }

        yield return stream.ToArray();
    }

    public static MetricRows Decode(IEnumerable<byte[]> pieces)
    {
        MetricRows? rows = null;
        foreach (var piece in pieces)
        {
            using var reader = new BinaryReader(new MemoryStream(piece));
            if (reader.ReadByte() != Layout)
            {
                throw new InputException("These metrics were stored by a later release. Use that to read them.");
            }

            var timeKind = (TimeKind)reader.ReadByte();
            rows ??= new MetricRows(timeKind);
            if (rows.TimeKind != timeKind)
            {
                throw new InputException("The batches of these metrics have different kinds of time.");
            }

            rows.Positions = Math.Max(rows.Positions, reader.ReadInt32());
            ReadEntries(reader, rows);
        }

        return rows ?? throw new InputException("There are no metrics.");
    }

    private static IEnumerable<(MetricTable Table, MemberRows Member, int Chunk)> Runs(MetricRows rows) =>
        from table in rows.Tables
        from member in table.Members
        from chunk in Enumerable.Range(0, member.Chunks)
        select (table, member, chunk);

    private static void ReadEntries(BinaryReader reader, MetricRows rows)
    {
        MetricTable? table = null;
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            var entry = reader.ReadByte();
            if (entry == TableEntry)
            {
                var hasValue = reader.ReadBoolean();
                var metrics = reader.ReadStrings();
                table = hasValue && metrics.Length == 0 ? throw Damaged() : rows.TableOf(metrics, hasValue);
            }
            else
            {
                ReadRun(reader, rows.Names, entry == RunEntry && table is not null ? table : throw Damaged());
            }
        }
    }

    private static void ReadRun(BinaryReader reader, NameTable names, MetricTable table)
    {
        var source = reader.ReadString() is { Length: > 0 } first ? names.Intern(first) : throw Damaged();
        var target = reader.ReadString() is { Length: > 0 } second ? names.Intern(second) : MemberRows.NoTarget;
        var cells = reader.ReadColumn<double>();
        var width = table.Metrics.Length + 1;
        if (cells.Length % width != 0 || Array.Exists(cells, double.IsInfinity))
        {
            throw Damaged();
        }

        for (var start = 0; start < cells.Length; start += width)
        {
            table.Add(source, target, cells.AsSpan(start, width));
        }
    }

    private static InvalidDataException Damaged() => new("A segment of metrics is damaged.");
}
