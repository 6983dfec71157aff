namespace OrleansGraph.Anomalies;

/// <summary>Some readings of one vertex, in no particular order. A missing one is NaN.</summary>
/// <param name="Vertex">Its name.</param>
/// <param name="Times">The time of each.</param>
/// <param name="Values">The value of each, or none if the rows are events to count.</param>
/// <param name="SharesRows">Whether it has the rows and times of the piece before, as in a wide table.</param>
internal sealed record SeriesPiece(string Vertex, double[] Times, double[] Values, bool SharesRows = false);

/// <summary>Readings taken at vertices, as any number of pieces for each vertex.</summary>
/// <remarks>
/// A stored segment has the version of its layout, the kind of time, whether there are values and the number of
/// positions. Pieces follow to its end: the name, whether it shares its rows with the piece before, its times unless
/// that piece is in the same segment, and its values.
/// </remarks>
internal sealed class VertexSeries(TimeKind timeKind, bool hasValues) : IRows<VertexSeries>, ITimedRows
{
    /// <summary>The name of a dataset's part that holds them.</summary>
    public const string Part = "readings";

    /// <summary>
    /// The name of the part that holds their network, as <see cref="EdgeRows"/> whose times mean nothing.
    /// </summary>
    public const string TopologyPart = "topology";

    /// <summary>The most readings in a piece, which keeps a segment near its target size.</summary>
    public const int LongestPiece = 1 << 16;

    public const string ValuedShape = "readings at vertices";

    private const byte Layout = 1;

    public TimeKind TimeKind => timeKind;

    public bool HasValues => hasValues;

    public string Shape => hasValues ? ValuedShape : "events at vertices";

    public List<SeriesPiece> Pieces { get; } = [];

    /// <summary>For input without times, the number of snapshots.</summary>
    public int Positions { get; set; }

    public static VertexSeries Decode(IEnumerable<byte[]> pieces)
    {
        VertexSeries? series = null;
        foreach (var segment in pieces)
        {
            using var reader = new BinaryReader(new MemoryStream(segment));
            if (reader.ReadByte() != Layout)
            {
                throw new InputException("These readings were stored by a later release. Use that to read them.");
            }

            var (timeKind, hasValues) = ((TimeKind)reader.ReadByte(), reader.ReadBoolean());
            series ??= new VertexSeries(timeKind, hasValues);
            if ((series.TimeKind, series.HasValues) != (timeKind, hasValues))
            {
                throw new InputException("The batches of these readings have different columns or kinds of time.");
            }

            series.Positions = Math.Max(series.Positions, reader.ReadInt32());
            for (double[]? times = null; reader.BaseStream.Position < segment.Length;)
            {
                var (vertex, sharesRows) = (reader.ReadString(), reader.ReadBoolean());
                times = sharesRows && times is not null ? times : reader.ReadColumn<double>();
                series.Pieces.Add(new SeriesPiece(vertex, times, reader.ReadColumn<double>(), sharesRows));
            }
        }

        return series ?? throw new InputException("There are no readings.");
    }

    public IEnumerable<byte[]> Encode()
    {
        var next = 0;
        do
        {
            using var stream = new MemoryStream();
            using var writer = new BinaryWriter(stream);
            writer.Write([Layout, (byte)timeKind]);
            writer.Write(hasValues);
            writer.Write(Positions);
            for (var first = next; next < Pieces.Count && stream.Length < Segment.TargetBytes; next++)
            {
                var (vertex, times, values, sharesRows) = Pieces[next];
                writer.Write(vertex);
                writer.Write(sharesRows);
                if (!sharesRows || next == first)
                {
                    writer.WriteColumn<double>(times);
                }

                writer.WriteColumn<double>(values);
            }

            yield return stream.ToArray();
        }
        while (next < Pieces.Count);
    }

    public IEnumerable<(double Time, double End)> Spans() =>
        RowTimes().SelectMany(times => times).Select(time => (time, time));

    public ITimedRows Select(Func<double, double, bool> keep, TimeKind kind, Func<double, double> retime)
    {
        var chosen = new VertexSeries(kind, hasValues);
        var (rows, times) = (Array.Empty<int>(), Array.Empty<double>());
        foreach (var (index, piece) in Pieces.Index())
        {
            if (!piece.SharesRows || index == 0)
            {
                rows = [.. Enumerable.Range(0, piece.Times.Length).Where(at => keep(piece.Times[at], piece.Times[at]))];
                times = Array.ConvertAll(rows, at => retime(piece.Times[at]));
            }

            var values = hasValues ? Array.ConvertAll(rows, at => piece.Values[at]) : [];
            chosen.Pieces.Add(piece with { Times = times, Values = values });
        }

        return chosen;
    }

    /// <summary>The time of each row of the input.</summary>
    public IEnumerable<double[]> RowTimes() => Pieces.Where(piece => !piece.SharesRows).Select(piece => piece.Times);

    /// <summary>Applies the time rules to these readings.</summary>
    public Timeline Date(InputOptions options) => timeKind == TimeKind.Position
        ? Timeline.OfPositions(Positions, options)
        : Timeline.Of(timeKind, RowTimes().Select(times => (ReadOnlyMemory<double>)times), options);
}
