using System.IO.Compression;

namespace OrleansGraph.Formats;

/// <summary>Recognises compressed input by its first bytes, whatever the file is called.</summary>
internal static class Compression
{
    // Without this switch, .NET reads a truncated gzip file as if it were whole.
    static Compression() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public static PeekStream Unwrap(PeekStream stored, string name) =>
        stored.Peek(2).Span is [0x1f, 0x8b]
            ? new PeekStream(new GZipStream(stored, CompressionMode.Decompress), name)
            : stored;
}
