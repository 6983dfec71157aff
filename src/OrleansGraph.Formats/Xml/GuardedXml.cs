using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace OrleansGraph.Formats;

/// <summary>
/// Streams XML within limits. A document type is skipped unread, so no entity is ever defined, expanded or fetched.
/// </summary>
internal sealed partial class GuardedXml
{
    private const int MaxDepth = 64;

    private readonly string name;
    private readonly MeteredStream content;
    private readonly XmlReader reader;

    private GuardedXml(MeteredStream content, string name)
    {
        this.name = name;
        this.content = content;
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };
        reader = Guard(() => XmlReader.Create(new StreamReader(content, Encoding.UTF8), settings));
    }

    /// <summary>The name of the current element, without its namespace.</summary>
    public string Element => reader.LocalName;

    public int Depth => reader.Depth;

    public long Line => ((IXmlLineInfo)reader).LineNumber;

    public string Where => $"{name}, line {Words.Exact(Line)}";

    /// <summary>An attribute of the current element, or null if it is missing or empty.</summary>
    public string? this[string attribute] => reader.GetAttribute(attribute) is { Length: > 0 } value ? value : null;

    /// <summary>
    /// Editors save a file in a new encoding and leave its declaration as it was. So the text is decoded like any
    /// other, and a declaration counts only if it can be read as ASCII and names a legacy code page.
    /// </summary>
    public static GuardedXml AtRoot(PeekStream content, string name, InputScan scan)
    {
        var declared = Declaration().Match(Encoding.Latin1.GetString(content.Peek(200).Span));
        var text = TextDecoding.ToUtf8(content, name, scan, declared.Success ? declared.Groups[1].Value : null);
        var xml = new GuardedXml(new MeteredStream(text, name), name);
        xml.NextElement();
        return xml;
    }

    /// <summary>Moves to the start of the next element.</summary>
    public bool NextElement()
    {
        while (Read())
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The text directly within the current element, which is then behind the reader.</summary>
    public string ReadText()
    {
        var (text, depth, isEmpty) = (new StringBuilder(), Depth, reader.IsEmptyElement);
        while (!isEmpty && Read() && Depth > depth)
        {
            if (Depth == depth + 1 && text.Length < TextWindow.MaxRecordBytes)
            {
                text.Append(Guard(() => reader.Value));
            }
        }

        return text.ToString().Trim();
    }

    [GeneratedRegex("""^<\?xml[^>]*encoding=["'](?![Uu][Tt][Ff])([\w-]+)["']""")]
    private static partial Regex Declaration();

    private bool Read()
    {
        content.SinceNode = 0;
        var more = Guard(reader.Read);
        return Depth <= MaxDepth
            ? more
            : throw new InputException($"{Where}: elements nest deeper than the limit of {MaxDepth}. Flatten them.");
    }

    private T Guard<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception failure) when (failure is XmlException or ArgumentException)
        {
            throw new InputException($"{name} is not well-formed XML: {Words.Shorten(failure.Message, 200)}", failure);
        }
    }

    /// <summary>The reader holds a whole tag in memory, so the bytes of one are limited like those of a row.</summary>
    private sealed class MeteredStream(Stream inner, string name) : ForwardStream(inner)
    {
        public long SinceNode { get; set; }

        public override int Read(Span<byte> buffer)
        {
            var read = Inner.Read(buffer);
            return (SinceNode += read) <= TextWindow.MaxRecordBytes
                ? read
                : throw new InputException(
                    $"{name} has a tag or text over the limit of {TextWindow.MaxRecordBytes >> 20} MiB. Shorten it.");
        }
    }
}
