namespace OrleansGraph.Formats;

/// <summary>
/// The part of a text that a scanner has read and not yet consumed. It grows to hold one whole record.
/// </summary>
internal sealed class TextWindow(Stream text, string name)
{
    public const int MaxRecordBytes = 16 << 20;

    private int filled;

    public byte[] Buffer { get; private set; } = new byte[1 << 16];

    /// <summary>The filled part of <see cref="Buffer"/>.</summary>
    public Span<byte> Data => Buffer.AsSpan(0, filled);

    /// <summary>Where in it the next record starts.</summary>
    public int Position { get; private set; }

    /// <summary>Whether <see cref="Data"/> reaches the end of the text.</summary>
    public bool Ended { get; private set; }

    public bool HasMore => Position < filled || !Ended;

    /// <summary>
    /// Consumes a record and the line end at <paramref name="end"/>. Returns false if more must be read first: it takes
    /// a byte of lookahead to tell a lone carriage return from the first half of a pair.
    /// </summary>
    public bool TryConsumeThrough(int end)
    {
        if (end + 1 >= filled && !Ended)
        {
            return false;
        }

        Position = Math.Min(filled, end + (Data[end..].StartsWith("\r\n"u8) ? 2 : 1));
        return true;
    }

    /// <summary>Consumes whole records, up to the start of the next.</summary>
    public void ConsumeUpTo(int start) => Position = start;

    /// <summary>Moves the unfinished record, which starts on the given line, to the front and reads on.</summary>
    public void Refill(long line)
    {
        Data[Position..].CopyTo(Buffer);
        (filled, Position) = (filled - Position, 0);
        if (filled >= MaxRecordBytes)
        {
            throw new InputException(
                $"{name}, line {Words.Exact(line)}: the row is over the limit of {MaxRecordBytes >> 20} MiB. "
                + "Look for a quote that is not closed, or for missing line ends.");
        }

        if (filled == Buffer.Length)
        {
            var larger = new byte[2 * filled];
            Data.CopyTo(larger);
            Buffer = larger;
        }

        var wanted = Buffer.Length - filled;
        var read = text.ReadAtLeast(Buffer.AsSpan(filled), wanted, throwOnEndOfStream: false);
        filled += read;
        Ended = read < wanted;
    }
}
