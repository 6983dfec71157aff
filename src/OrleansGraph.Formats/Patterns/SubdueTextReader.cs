using System.Text;

namespace OrleansGraph.Formats;

/// <summary>
/// Reads Subdue's <c>.g</c> form, and gSpan's, which differs in two ways: a line <c>t</c> starts each graph, and edges
/// have no direction unless the user says so.
/// </summary>
internal sealed class SubdueTextReader(LabelledSink sink, bool undirected)
{
    private bool isGSpan;

    public void Read(Stream text, string name)
    {
        var lines = new LineScanner(text, name);
        isGSpan = false;
        sink.StartFile(name, TimeKind.Position);
        sink.MayRestart();
        while (lines.Read())
        {
            try
            {
                ReadLine(lines.Line);
            }
            catch (BadRowException bad)
            {
                sink.Scan.Reject(lines.Where, bad.Message);
            }
        }

        sink.Scan.Note($"Read a labelled graph in {(isGSpan ? "gSpan" : "Subdue")}'s form.");
    }

    /// <summary>
    /// The next word, which is empty at a comment or the end of the line. A quoted one keeps its quotes.
    /// </summary>
    private static ReadOnlySpan<byte> Word(scoped ref ReadOnlySpan<byte> rest)
    {
        var line = rest.TrimStart(" \t"u8);
        var length = line is [(byte)'"', ..] ? QuotedLength(line) : line.IndexOfAny(" \t%"u8);
        length = length < 0 ? line.Length : length;
        rest = line[length..];
        return line[..length];
    }

    /// <summary>Within quotes, two quotes in a row stand for one.</summary>
    private static int QuotedLength(ReadOnlySpan<byte> line)
    {
        var length = 0;
        while (line[length..] is [(byte)'"', .. var rest])
        {
            length += rest.IndexOf((byte)'"') is var close and >= 0
                ? close + 2
                : throw new BadRowException("a quote is not closed. Close it on the same line.");
        }

        return length;
    }

    private void ReadLine(ReadOnlySpan<byte> line)
    {
        switch (Word(ref line))
        {
            case [] or [(byte)'#', ..] or [0x1a]:
                return;
            case [(byte)'v']:
                sink.AddVertex(sink.Text(Word(ref line), "vertex's id"), Label(line, "vertex's label"), sink.Position);
                break;
            case [(byte)'d' or (byte)'u' or (byte)'e'] kind:
                var source = sink.Text(Word(ref line), "edge's source");
                var target = sink.Text(Word(ref line), "edge's target");
                var directed = kind[0] == 'd'
                    || (kind[0] == 'e' && (isGSpan ? sink.Scan.Options.Directed : !undirected));
                sink.AddLink(new(source, target, Label(line, "edge's label"), directed), sink.Position);
                break;
            case [(byte)'X', (byte)'P' or (byte)'N'] start:
                sink.StartExample(negative: start[1] == 'N', mayContinue: true);
                return;
            case ([(byte)'P', (byte)'S'] or [(byte)'S' or (byte)'t']) and var start:
                isGSpan = start[0] == 't';
                sink.StartExample(negative: false, mayContinue: false);
                return;
            case var other:
                throw new BadRowException(
                    $"a line cannot start with {Words.Quote(Encoding.UTF8.GetString(other))}. "
                    + "Start it with v, d, u, e, XP or XN, or with % for a comment.");
        }

        sink.Scan.CountRow();
    }

    private int Label(ReadOnlySpan<byte> line, string what)
    {
        var label = Word(ref line);
        if (!Word(ref line).IsEmpty)
        {
            throw new BadRowException($"there is more text after the {what}. Put a label with spaces in quotes.");
        }

        var text = label switch
        {
            [(byte)'"', .. var quoted, _] =>
                Encoding.UTF8.GetString(quoted).Replace("\"\"", "\"", StringComparison.Ordinal),
            [<= (byte)'9', ..] => NumericLabel.Normalise(Encoding.UTF8.GetString(label)),
            _ => null,
        };
        return sink.Text(text is null ? label : Encoding.UTF8.GetBytes(text), what);
    }
}
