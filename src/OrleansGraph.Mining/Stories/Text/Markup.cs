using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>Tells prose from what surrounds it: HTML, links, addresses and the marks of a repost.</summary>
internal static partial class Markup
{
    private const byte Escape = 0x1b;
    private const int LongestTag = 2000;
    private const int ExcerptLength = 160;
    private const int MostBytesPerCharacter = 3;

    /// <summary>
    /// The text with a space for each HTML tag and terminal colour code, and without scripts and styles. A &lt; that
    /// opens no tag stays.
    /// </summary>
    public static ReadOnlySpan<byte> WithoutTags(ReadOnlySpan<byte> text)
    {
        if (!text.ContainsAny((byte)'<', Escape))
        {
            return text;
        }

        var prose = new byte[text.Length];
        var length = 0;
        while (text.IndexOfAny((byte)'<', Escape) is var open and >= 0)
        {
            text[..open].CopyTo(prose.AsSpan(length));
            var tag = text[open] == Escape ? ColourLength(text[open..]) : TagLength(text[open..]);
            prose[length + open] = (byte)(tag == 0 ? '<' : ' ');
            length += open + 1;
            text = text[(open + Math.Max(tag, 1))..];
        }

        text.CopyTo(prose.AsSpan(length));
        return prose.AsSpan(0, length + text.Length);
    }

    /// <summary>A run of text without spaces, with its entities decoded and without any link or address.</summary>
    public static string WithoutLinks(string run)
    {
        var decoded = WebUtility.HtmlDecode(run);
        return decoded == "RT" ? "" : decoded.AsSpan().ContainsAny(":.@") ? Link().Replace(decoded, " ") : decoded;
    }

    /// <summary>The beginning of a document, on one line.</summary>
    public static string Excerpt(Document document)
    {
        var prose = document.IsTags ? document.Content : WithoutTags(document.Content);
        Span<byte> line = stackalloc byte[MostBytesPerCharacter * (ExcerptLength + 2)];
        var length = 0;
        for (var index = 0; index < prose.Length && length < line.Length - 1; index++)
        {
            if (prose[index] > ' ')
            {
                line[length++] = prose[index];
            }
            else if (length > 0 && line[length - 1] != ' ')
            {
                var gap = document.IsTags && prose[index] == Document.TagSeparator ? ", "u8 : " "u8;
                gap.CopyTo(line[length..]);
                length += gap.Length;
            }
        }

        return Words.Shorten(WebUtility.HtmlDecode(Encoding.UTF8.GetString(line[..length])).TrimEnd(), ExcerptLength);
    }

    private static int ColourLength(ReadOnlySpan<byte> text) =>
        text is [_, (byte)'[', .. var rest] && rest.TrimStart("0123456789;"u8) is [(byte)'m', .. var after]
            ? text.Length - after.Length
            : 1;

    private static int TagLength(ReadOnlySpan<byte> text)
    {
        if (text is not [_, var first, ..] || !(char.IsAsciiLetter((char)first) || first is (byte)'/' or (byte)'!'))
        {
            return 0;
        }

        var close = text[1..Math.Min(text.Length, LongestTag)].IndexOfAny((byte)'>', (byte)'<') + 1;
        if (text[close] != '>')
        {
            return 0;
        }

        var end = text.StartsWith("<script"u8) ? "</script>"u8 : text.StartsWith("<style"u8) ? "</style>"u8 : [];
        return end.IsEmpty ? close + 1 : text.IndexOf(end) is var found and >= 0 ? found + end.Length : text.Length;
    }

    [GeneratedRegex(@"(https?://|ftp://|\bwww\.)[!-~]*|[a-z0-9._+-]{0,64}@[a-z0-9_.-]+", RegexOptions.IgnoreCase)]
    private static partial Regex Link();
}
