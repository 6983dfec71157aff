using System.IO.Compression;

namespace OrleansGraph.Formats;

/// <summary>
/// Recognises compressed input by its first bytes, whatever the file is called, and limits its growth.
/// </summary>
internal static class Compression
{
    /// <summary>
    /// Real data shrinks 5 to 30 times. Past this size, content may be at most so many times its source.
    /// </summary>
    private const long FreeBytes = 128L << 20;
    private const int MaxRatio = 200;

    // Without this switch, .NET reads a truncated gzip file as if it were whole.
    static Compression() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public static PeekStream Unwrap(PeekStream stored, InputFile file)
    {
        var (content, name) = (stored, file.Name);
        for (var layers = 0; content.Peek(2).Span is [0x1f, 0x8b]; layers++)
        {
            var gzip = layers < 2
                ? new GZipStream(content, CompressionMode.Decompress)
                : throw new InputException($"{name} is compressed more than twice over. Unpack it first.");
            content = new PeekStream(new LimitedStream(gzip, stored, file), name);
        }

        var other = content.Peek(6).Span switch
        {
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41] => "bzip2",
            [0xfd, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0] => "xz",
            [0x28, 0xb5, 0x2f, 0xfd, ..] => "zstd",
            _ => null,
        };
        return other is null
            ? content
            : throw new InputException(
                $"{name} is compressed with {other}. Pipe it in: {other} -dc FILE | orleansgraph …");
    }

    /// <summary>Refuses content that is too large for the compressed bytes that hold it.</summary>
    public static void CheckGrowth(long compressed, long expanded, InputFile file)
    {
        if (expanded > Math.Min(file.MaxBytes, Math.Max(FreeBytes, MaxRatio * compressed)))
        {
            throw new InputException(
                $"{file.Name} expands past the limit of {MaxRatio} times its size, or {Words.Number(file.MaxBytes)} "
                + "bytes. If it really is data, unpack it first.");
        }
    }

    private sealed class LimitedStream(Stream expanded, PeekStream stored, InputFile file) : ForwardStream(expanded)
    {
        private long total;

        public override int Read(Span<byte> buffer)
        {
            var read = Inner.Read(buffer);
            CheckGrowth(stored.BytesRead, total += read, file);
            return read;
        }
    }
}
