using System.Text;

namespace OrleansGraph.Formats;

/// <summary>Gives any text as valid UTF-8 without a byte-order mark, which is all that the parsers see.</summary>
internal static class TextDecoding
{
    private const int SampleBytes = 512;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>
    /// A byte-order mark decides, then <c>--encoding</c>, then what the file declares, then the bytes themselves.
    /// </summary>
    public static PeekStream ToUtf8(PeekStream content, string name, InputScan scan, string? declared = null)
    {
        var head = content.Peek(SampleBytes).Span;
        var (marked, markLength) = head switch
        {
            [0xef, 0xbb, 0xbf, ..] => ("utf-8", 3),
            [0xff, 0xfe, 0, 0, ..] => ("utf-32", 4),
            [0, 0, 0xfe, 0xff, ..] => ("utf-32BE", 4),
            [0xff, 0xfe, ..] => ("utf-16", 2),
            [0xfe, 0xff, ..] => ("utf-16BE", 2),
            _ => (null, 0),
        };
        var known = marked ?? scan.Options.Encoding ?? declared ?? UnmarkedUtf16(head);
        if (known is null && head.Contains((byte)0))
        {
            throw new InputException(
                $"{name}, line {Words.Exact(head[..head.IndexOf((byte)0)].Count((byte)'\n') + 1)} has a NUL byte, so "
                + "it is not text, or any other format that can be read. Save it as CSV.");
        }

        content.Skip(markLength);
        var encoding = known is null ? null : Find(known);
        return new PeekStream(
            encoding is null or { CodePage: 65001 }
                ? new Utf8OrLegacyStream(content, name, scan, mayBeLegacy: encoding is null)
                : Encoding.CreateTranscodingStream(content, encoding, Utf8),
            name);
    }

    public static Encoding Find(string name)
    {
        var (encoder, decoder) = (EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name, encoder, decoder)
                ?? Encoding.GetEncoding(name, encoder, decoder);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"{Words.Quote(name)} is not a known encoding. Try --encoding utf-8, windows-1252 or shift_jis.",
                failure);
        }
    }

    /// <summary>Delimiters and digits in UTF-16 put a zero in every other byte.</summary>
    private static string? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        var (even, odd) = (0, 0);
        for (var index = 0; index + 1 < head.Length; index += 2)
        {
            even += head[index] == 0 ? 1 : 0;
            odd += head[index + 1] == 0 ? 1 : 0;
        }

        var many = Math.Max(even, odd) > head.Length / 8 && Math.Min(even, odd) * 10 < Math.Max(even, odd);
        return !many ? null : odd > even ? "utf-16" : "utf-16BE";
    }
}
