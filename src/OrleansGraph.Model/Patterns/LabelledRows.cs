namespace OrleansGraph.Patterns;

/// <summary>
/// A vertex, known by its example and its id. Ids and labels are numbers of <c>LabelledRows.Texts</c>.
/// </summary>
/// <param name="Example">The example's number from 1, negated if it is a negative one.</param>
/// <param name="Id">Its id within the example.</param>
/// <param name="Label">Its label.</param>
/// <param name="Time">When it arrived, or NaN if it arrives with its first edge.</param>
internal readonly record struct VertexRow(int Example, int Id, int Label, double Time);

/// <summary>An edge between two ids of one example.</summary>
internal readonly record struct LinkRow(int Example, Link Link, double Time);

/// <summary>
/// Labelled vertices and edges, in no particular order. A stored piece has the kind of time, the number of positions
/// and the texts that it uses; then the count of vertices, each as example, id, label and time; then the count of
/// edges, each as example, source, target, label, whether it is directed, and time. Rows name vertices by example and
/// id, so an edge may lead to a vertex of another piece or batch, and a vertex may be declared in several.
/// </summary>
internal sealed class LabelledRows(TimeKind timeKind) : IRows<LabelledRows>, ITimedRows
{
    /// <summary>The name of a dataset's part that holds its labelled graph.</summary>
    public const string Part = "labelled";

    /// <summary>The label of a vertex that was given none.</summary>
    public const string NoLabel = "vertex";

    private const int BytesPerRow = 25;

    public TimeKind TimeKind { get; set; } = timeKind;

    /// <summary>For input without times, the number of increments. The last ones may have no rows.</summary>
    public int Positions { get; set; }

    public string Shape => "labelled vertices and edges";

    public NameTable Texts { get; private init; } = new();

    public List<VertexRow> Vertices { get; } = [];

    public List<LinkRow> Links { get; } = [];

    public static LabelledRows Decode(IEnumerable<byte[]> pieces)
    {
        LabelledRows? rows = null;
        foreach (var piece in pieces)
        {
            using var reader = new BinaryReader(new MemoryStream(piece));
            var kind = (TimeKind)reader.ReadByte();
            rows ??= new LabelledRows(kind);
            if (rows.TimeKind != kind)
            {
                throw new InputException("The batches of this labelled graph have different kinds of time.");
            }

            rows.Positions = Math.Max(rows.Positions, reader.ReadInt32());
            rows.ReadRows(reader);
        }

        return rows ?? throw new InputException("The labelled graph has no rows.");
    }

    public IEnumerable<byte[]> Encode()
    {
        var next = 0;
        do
        {
            yield return EncodeFrom(ref next);
        }
        while (next < Vertices.Count + Links.Count);
    }

    public IEnumerable<(double Time, double End)> Spans() => Times().Select(time => (time, time));

    /// <remarks>A vertex that is not chosen stays without its time, since a chosen edge may need its label.</remarks>
    public ITimedRows Select(Func<double, double, bool> keep, TimeKind kind, Func<double, double> retime)
    {
        var chosen = new LabelledRows(kind) { Texts = Texts };
        chosen.Links.AddRange(
            Links.Where(row => keep(row.Time, row.Time)).Select(row => row with { Time = retime(row.Time) }));
        chosen.Vertices.AddRange(Vertices.Select(row =>
            row with { Time = !double.IsNaN(row.Time) && keep(row.Time, row.Time) ? retime(row.Time) : double.NaN }));
        return chosen;
    }

    /// <summary>Applies the time rules to these rows.</summary>
    public Timeline Date(InputOptions options)
    {
        if (TimeKind == TimeKind.Position)
        {
            return Timeline.OfPositions(Positions, options);
        }

        return Timeline.Of(TimeKind, [Times().ToArray()], options);
    }

    private IEnumerable<double> Times() =>
        Links.Select(row => row.Time).Concat(Vertices.Select(row => row.Time).Where(double.IsFinite));

    private void ReadRows(BinaryReader reader)
    {
        var texts = Array.ConvertAll(reader.ReadStrings(), Texts.Intern);
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            Vertices.Add(new(reader.ReadInt32(), Text(), Text(), reader.ReadDouble()));
        }

        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            Links.Add(new(reader.ReadInt32(), new(Text(), Text(), Text(), reader.ReadBoolean()), reader.ReadDouble()));
        }

        int Text() => texts[reader.ReadInt32()];
    }

    /// <summary>Encodes one piece. <paramref name="next"/> counts through the vertices and then the edges.</summary>
    private byte[] EncodeFrom(ref int next)
    {
        var (used, localIds, bytes) = (new List<string>(), new Dictionary<int, int>(), 0L);
        var (vertices, links) = (new List<VertexRow>(), new List<LinkRow>());
        for (; next < Vertices.Count + Links.Count && bytes < Segment.TargetBytes; next++, bytes += BytesPerRow)
        {
            if (next < Vertices.Count)
            {
                vertices.Add(
                    Vertices[next] with { Id = Local(Vertices[next].Id), Label = Local(Vertices[next].Label) });
            }
            else
            {
                var (example, (source, target, label, directed), time) = Links[next - Vertices.Count];
                links.Add(new(example, new(Local(source), Local(target), Local(label), directed), time));
            }
        }

        return Write(used, vertices, links);

        int Local(int text)
        {
            if (localIds.TryAdd(text, used.Count))
            {
                used.Add(Texts[text]);
                bytes += 1 + Texts[text].Length;
            }

            return localIds[text];
        }
    }

    private byte[] Write(List<string> texts, List<VertexRow> vertices, List<LinkRow> links)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write((byte)TimeKind);
        writer.Write(Positions);
        writer.WriteStrings(texts);
        writer.Write(vertices.Count);
        foreach (var (example, id, label, time) in vertices)
        {
            writer.Write(example);
            writer.Write(id);
            writer.Write(label);
            writer.Write(time);
        }

        writer.Write(links.Count);
        foreach (var (example, link, time) in links)
        {
            writer.Write(example);
            writer.Write(link.Source);
            writer.Write(link.Target);
            writer.Write(link.Label);
            writer.Write(link.Directed);
            writer.Write(time);
        }

        return stream.ToArray();
    }
}
