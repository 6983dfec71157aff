namespace OrleansGraph.Contracts;

/// <summary>A batch on its way to a graph.</summary>
/// <param name="Key">The sender's name for it, by which a repeat is known.</param>
/// <param name="Report">What its reader counted.</param>
/// <param name="Pieces">Its rows and attachments.</param>
[GenerateSerializer, Immutable, Alias("delivery")]
internal sealed record Delivery(
    [property: Id(0)] string Key, [property: Id(1)] ReadReport Report, [property: Id(2)] Piece[] Pieces)
{
    /// <summary>Starts a key that is a hash already, so that a copied graph still knows its batches' keys.</summary>
    public const string HashedKey = "orleansgraph-hash:";

    /// <summary>The time of rows that have none.</summary>
    [Id(3)]
    public string? Time { get; init; }

    /// <summary>Whether the watermark stays where it is, as more rows of earlier times may follow.</summary>
    [Id(4)]
    public bool Hold { get; init; }

    public long Bytes => Pieces.Sum(piece => (long)piece.Bytes.Length);

    public static Delivery Of(string key, ReadReport report, IEnumerable<Segment> segments) =>
        new(key, report, [.. segments.Select(segment => new Piece(segment.Part, segment.Bytes))]);

    /// <summary>
    /// A dataset for a static graph, as deliveries of one segment each, keyed by their place. The last one counts the
    /// rows, so a graph that has rows is whole.
    /// </summary>
    public static IEnumerable<Delivery> Split(string key, Dataset dataset)
    {
        Delivery? waiting = null;
        foreach (var (index, segment) in dataset.Encode().Index())
        {
            if (waiting is not null)
            {
                yield return waiting;
            }

            waiting = Of($"{key}-{Words.Exact(index)}", new ReadReport(0, 0), [segment]);
        }

        yield return waiting! with { Report = dataset.Report };
    }

    public string KeyHash() =>
        Key.StartsWith(HashedKey, StringComparison.Ordinal) ? Key[HashedKey.Length..] : Ids.HashOf(Key);

    public Segment[] ToSegments() => Array.ConvertAll(Pieces, piece => new Segment(piece.Part, piece.Bytes));
}

/// <summary>A <see cref="Segment"/> in a message. As a record of the model it would travel as JSON.</summary>
[GenerateSerializer, Immutable, Alias("piece")]
internal sealed record Piece([property: Id(0)] string Part, [property: Id(1)] byte[] Bytes);
