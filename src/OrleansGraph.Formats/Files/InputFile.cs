namespace OrleansGraph.Formats;

/// <summary>A source of bytes with the name by which messages know it.</summary>
/// <param name="Name">The path as the user gave it, safe to print.</param>
/// <param name="OpenRaw">Opens the bytes as they are stored.</param>
internal sealed record InputFile(string Name, Func<Stream> OpenRaw)
{
    /// <summary>The most that is held in memory for a format that cannot be read from front to back.</summary>
    private const int MaxHeldBytes = 1 << 30;

    /// <summary>Whether it can be opened only once, as a pipe can.</summary>
    public bool IsStream { get; init; }

    /// <summary>The most that its content may expand to.</summary>
    public long MaxBytes { get; init; } = 64L << 30;

    public static byte[] ReadWhole(Stream content, string name)
    {
        using var whole = new MemoryStream();
        var block = new byte[1 << 16];
        while (content.Read(block) is var read and > 0)
        {
            whole.Write(block, 0, whole.Length + read <= MaxHeldBytes
                ? read
                : throw new InputException($"{name} is over 1 GiB, and must be read whole. Give it as a plain file."));
        }

        return whole.ToArray();
    }

    /// <summary>Opens the content, decompressed if need be. Failures to read become input errors.</summary>
    public PeekStream Open()
    {
        var stored = new PeekStream(OpenGuarded(), Name);
        try
        {
            return Compression.Unwrap(stored, this);
        }
        catch
        {
            stored.Dispose();
            throw;
        }
    }

    /// <summary>Turns content that <see cref="Open"/> gave, still unread, into a stream that can seek.</summary>
    public Stream MakeSeekable(PeekStream content) =>
        content.TryRewind() ?? new MemoryStream(ReadWhole(content, Name), writable: false);

    public Stream OpenGuarded()
    {
        try
        {
            return OpenRaw();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new InputException($"{Name} cannot be opened: {Words.Printable(failure.Message)}", failure);
        }
    }
}
