namespace OrleansGraph.Formats;

/// <summary>
/// Shows the start of a stream before it is read, so that even a pipe's format can be told from its content. A failure
/// of the stream beneath becomes an input error that names the file.
/// </summary>
internal sealed class PeekStream(Stream inner, string name) : ForwardStream(inner)
{
    private byte[] head = [];
    private int filled;
    private int consumed;

    /// <summary>The bytes that have been read from the stream beneath.</summary>
    public long BytesRead { get; private set; }

    /// <summary>The next bytes. There are fewer than asked for only if the stream ends.</summary>
    public ReadOnlyMemory<byte> Peek(int length)
    {
        for (var read = 1; filled < consumed + length && read > 0; filled += read)
        {
            // The head grows only as the stream turns out to be long.
            if (filled == head.Length)
            {
                Array.Resize(ref head, Math.Min(consumed + length, Math.Max(4096, 4 * filled)));
            }

            read = ReadInner(head.AsSpan(filled));
        }

        return head.AsMemory(consumed, Math.Min(length, filled - consumed));
    }

    /// <summary>The stream beneath, back at its start, if it can seek. This one must not be read afterwards.</summary>
    public Stream? TryRewind()
    {
        if (!Inner.CanSeek)
        {
            return null;
        }

        Inner.Position = 0;
        return Inner;
    }

    /// <summary>Drops bytes that <see cref="Peek"/> has shown.</summary>
    public void Skip(int length) => consumed += length;

    public override int Read(Span<byte> buffer)
    {
        if (consumed == filled)
        {
            return ReadInner(buffer);
        }

        var length = Math.Min(buffer.Length, filled - consumed);
        head.AsSpan(consumed, length).CopyTo(buffer);
        consumed += length;
        return length;
    }

    private int ReadInner(Span<byte> buffer)
    {
        try
        {
            var read = Inner.Read(buffer);
            BytesRead += read;
            return read;
        }
        catch (InvalidDataException failure)
        {
            throw new InputException($"{name} is damaged or cut short. Copy or compress it again.", failure);
        }
        catch (System.Text.DecoderFallbackException failure)
        {
            throw new InputException(
                $"{name} is not valid in its encoding. Name the right one with --encoding.", failure);
        }
        catch (IOException failure)
        {
            throw new InputException($"{name} cannot be read: {Words.Printable(failure.Message)}", failure);
        }
    }
}
