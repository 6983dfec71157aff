namespace OrleansGraph.Stories;

/// <summary>
/// Documents with their times, in no particular order. A stored piece has the kind of time and the number of positions,
/// then to its end for each document: the time, whether it is tags, the id (empty for none) and the UTF-8 content.
/// The text is stored as it came, so that any language and stop words can be applied to it later.
/// </summary>
internal sealed class DocumentRows(TimeKind timeKind) : IRows<DocumentRows>, ITimedRows
{
    /// <summary>The name of a dataset's part that holds its documents.</summary>
    public const string Part = "documents";

    private readonly Column<double> times = new();
    private readonly List<Document> documents = [];

    public TimeKind TimeKind => timeKind;

    /// <summary>For input without times, the number of snapshots. The last ones may have no rows.</summary>
    public int Positions { get; set; }

    public string Shape => "documents";

    public int Count => documents.Count;

    public (double Time, Document Document) this[int row] => (times[row], documents[row]);

    public static DocumentRows Decode(IEnumerable<byte[]> pieces)
    {
        DocumentRows? rows = null;
        foreach (var piece in pieces)
        {
            using var reader = new BinaryReader(new MemoryStream(piece));
            var kind = (TimeKind)reader.ReadByte();
            rows ??= new DocumentRows(kind);
            if (rows.TimeKind != kind)
            {
                throw new InputException("The batches of these documents have different kinds of time.");
            }

            rows.Positions = Math.Max(rows.Positions, reader.ReadInt32());
            while (reader.BaseStream.Position < piece.Length)
            {
                var (time, isTags, id) = (reader.ReadDouble(), reader.ReadBoolean(), reader.ReadString());
                rows.Add(time, new Document(id.Length == 0 ? null : id, reader.ReadColumn<byte>(), isTags));
            }
        }

        return rows ?? throw new InputException("There are no documents.");
    }

    public IEnumerable<byte[]> Encode()
    {
        var next = 0;
        do
        {
            using var stream = new MemoryStream();
            using var writer = new BinaryWriter(stream);
            writer.Write((byte)timeKind);
            writer.Write(Positions);
            for (; next < Count && stream.Length < Segment.TargetBytes; next++)
            {
                writer.Write(times[next]);
                writer.Write(documents[next].IsTags);
                writer.Write(documents[next].Id ?? "");
                writer.WriteColumn<byte>(documents[next].Content);
            }

            yield return stream.ToArray();
        }
        while (next < Count);
    }

    public IEnumerable<(double Time, double End)> Spans() =>
        Enumerable.Range(0, Count).Select(row => (times[row], times[row]));

    public ITimedRows Select(Func<double, double, bool> keep, TimeKind kind, Func<double, double> retime)
    {
        var chosen = new DocumentRows(kind);
        foreach (var row in Enumerable.Range(0, Count).Where(row => keep(times[row], times[row])))
        {
            chosen.Add(retime(times[row]), documents[row]);
        }

        return chosen;
    }

    public void Add(double time, Document document)
    {
        times.Add(time);
        documents.Add(document);
    }

    /// <summary>Applies the time rules to these rows.</summary>
    public Timeline Date(InputOptions options) =>
        timeKind == TimeKind.Position
            ? Timeline.OfPositions(Positions, options)
            : Timeline.Of(timeKind, times.Blocks(), options);
}
