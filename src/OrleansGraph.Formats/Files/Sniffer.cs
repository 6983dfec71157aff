using System.Text;
using System.Text.RegularExpressions;

namespace OrleansGraph.Formats;

/// <summary>What a file holds, by its first bytes.</summary>
internal enum ContentKind
{
    Delimited,
    JsonLines,
    JsonArray,
    Xml,
    Routes,
    AccessLog,
    Parquet,

    /// <summary>An archive, or a workbook of Excel 2007 and later.</summary>
    Zip,
    OldWorkbook,
}

/// <summary>Tells the format of a file from its content, since names and endings so often mislead.</summary>
internal static partial class Sniffer
{
    private const int HeadBytes = 2048;

    public static ContentKind KindOf(PeekStream content) => content.Peek(HeadBytes).Span switch
    {
        [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20, ..] => ContentKind.Parquet,
        [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => ContentKind.Zip,
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ContentKind.OldWorkbook,
        var head => KindOfText(head),
    };

    /// <summary>Without zeros and a byte-order mark, the ASCII in any encoding reads alike.</summary>
    public static string AsciiOf(ReadOnlySpan<byte> head) => Encoding.Latin1.GetString(head)
        .Replace("\0", "", StringComparison.Ordinal)
        .TrimStart('\xef', '\xbb', '\xbf', '\xff', '\xfe');

    private static ContentKind KindOfText(ReadOnlySpan<byte> head)
    {
        var text = AsciiOf(head).TrimStart();
        while (text is ['#', ..] or ['/', '/', ..] && text.IndexOf('\n') is var end and > 0)
        {
            text = text[end..].TrimStart();
        }

        return text switch
        {
            // A name in braces or angle brackets, such as a GUID or an IRI, is neither JSON nor XML.
            ['{', .. var rest] when rest.TrimStart() is ['"', ..] => ContentKind.JsonLines,
            ['[', .. var rest] when rest.TrimStart() is ['{', ..] => ContentKind.JsonArray,
            ['<', ..] when XmlStart().IsMatch(text) => ContentKind.Xml,
            ['T' or 'B', ..] when RouteStart().IsMatch(text) => ContentKind.Routes,
            _ => text.Contains("] \"", StringComparison.Ordinal) && AccessStart().IsMatch(text)
                ? ContentKind.AccessLog
                : ContentKind.Delimited,
        };
    }

    [GeneratedRegex(@"^<(\?xml|!|(\w+:)?(gexf|graphml|html)[\s>])")]
    private static partial Regex XmlStart();

    [GeneratedRegex(@"^(TABLE_DUMP|BGP4MP)\w*\|")]
    private static partial Regex RouteStart();

    [GeneratedRegex(@"^(\S+ ){3,4}\[\d\d?/\w{3}/\d{4}:")]
    private static partial Regex AccessStart();
}
