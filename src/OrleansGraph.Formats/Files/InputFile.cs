namespace OrleansGraph.Formats;

/// <summary>A source of bytes with the name by which messages know it.</summary>
/// <param name="Name">The path as the user gave it, safe to print.</param>
/// <param name="OpenRaw">Opens the bytes as they are stored.</param>
internal sealed record InputFile(string Name, Func<Stream> OpenRaw)
{
    /// <summary>Whether it can be opened only once, as a pipe can.</summary>
    public bool IsStream { get; init; }

    /// <summary>Opens the content, decompressed if need be. Failures to read become input errors.</summary>
    public PeekStream Open()
    {
        try
        {
            return Compression.Unwrap(new PeekStream(OpenRaw(), Name), Name);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{Name} cannot be opened: {Words.Printable(failure.Message)}", failure);
        }
    }
}
