using System.Text.RegularExpressions;
using OrleansGraph.Patterns;

namespace OrleansGraph.Formats;

/// <summary>Reads labelled graphs in whichever form each file's content shows.</summary>
internal static partial class LabelledReader
{
    private const int HeadBytes = 1 << 16;

    private enum Form
    {
        Other,
        Lines,
        Json,

        /// <summary>Lines that start like an edge, which an edge list with a vertex called u may do too.</summary>
        EdgeLines,
    }

    /// <summary>Whether content, which stays unread, is Subdue's or gSpan's text or Python Subdue's JSON.</summary>
    public static bool IsLabelled(PeekStream content) => FormOf(content) is Form.Lines or Form.Json;

    /// <param name="scan">The pass over the input.</param>
    /// <param name="undirected">Whether the <c>e</c> lines of Subdue's form have no direction.</param>
    public static Dataset Read(InputScan scan, bool undirected = false)
    {
        var sink = new LabelledSink(scan);
        var (lines, tables) = (new SubdueTextReader(sink, undirected), new LabelledTableReader(sink));
        foreach (var file in scan.Files)
        {
            using var content = file.Open();
            switch (FormOf(content))
            {
                case Form.Json:
                    SubdueJsonReader.Read(TextDecoding.ToUtf8(content, file.Name, scan), file.Name, sink);
                    break;
                case Form.Lines:
                case Form.EdgeLines when scan.Options.Columns is null:
                case Form.Other when file.Name.EndsWith(".g", StringComparison.Ordinal):
                    lines.Read(TextDecoding.ToUtf8(content, file.Name, scan), file.Name);
                    break;
                default:
                    tables.Read(file, content);
                    break;
            }
        }

        tables.LabelTheRest();
        if (sink.Rows.Vertices.Count + sink.Rows.Links.Count == 0)
        {
            var what = scan.Files is [var only] ? $"{only.Name}, line 1: the file has" : "The files have";
            throw new InputException(
                $"{what} no vertices. Write lines such as \"v 1 Person\" and \"d 1 2 pays\", or a table with the "
                + "columns source, target, label, source_label and target_label.");
        }

        return scan.Finish().With(LabelledRows.Part, sink.Rows);
    }

    private static Form FormOf(PeekStream content)
    {
        var head = Sniffer.AsciiOf(content.Peek(HeadBytes).Span);
        if (JsonStart().IsMatch(head))
        {
            return Form.Json;
        }

        foreach (var line in head.AsSpan().EnumerateLines())
        {
            if (line.Trim() is [not ('%' or '#'), ..] first)
            {
                return GraphStart().IsMatch(first)
                    ? Form.Lines
                    : EdgeStart().IsMatch(first) ? Form.EdgeLines : Form.Other;
            }
        }

        return Form.Other;
    }

    [GeneratedRegex("""^\s*(\[\s*)?\{\s*"(vertex|edge)"\s*:\s*\{""")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"^((XP|XN|PS|S)\s*(%|$)|t\s+#|t\s+\d+$|v\s+\d+(\s|$))")]
    private static partial Regex GraphStart();

    [GeneratedRegex(@"^[due]\s+\d+\s+\d+(\s|$)")]
    private static partial Regex EdgeStart();
}
