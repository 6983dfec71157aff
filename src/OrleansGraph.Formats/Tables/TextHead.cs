using System.Runtime.InteropServices;

namespace OrleansGraph.Formats;

/// <summary>The first records of delimited text, split by one delimiter.</summary>
internal sealed class TextHead
{
    private const int FirstBytes = 1 << 16;
    private const int MostBytes = 1 << 22;
    private const int FewestLines = 20;

    /// <summary>On a tie the earlier wins, since a comma also occurs in decimals and a space in names.</summary>
    private const string Delimiters = "\t;|, ";

    private TextHead(ReadOnlyMemory<byte> head, bool isWhole, string name, char delimiter)
    {
        Delimiter = delimiter;
        MemoryMarshal.TryGetArray(head, out var bytes);
        var scanner =
            new RecordScanner(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count), name, (byte)delimiter);
        while (Rows.Count < Table.SampleRows && scanner.Read())
        {
            if (scanner.LooksLikeComment)
            {
                Comments.Add((scanner.Line, scanner.ToStrings()));
            }
            else if (!scanner.IsBlank())
            {
                Rows.Add((scanner.Line, scanner.ToStrings()));
            }
        }

        if (!isWhole && Rows.Count is > 1 and < Table.SampleRows)
        {
            Rows.RemoveAt(Rows.Count - 1);
        }

        (Width, var rows) = Rows.CountBy(row => row.Cells.Length)
            .Select(width => (width.Key, width.Value))
            .DefaultIfEmpty()
            .MaxBy(width => (width.Value, width.Key));
        Fit = Width < 2 ? 0 : (double)rows / Rows.Count;
    }

    public char Delimiter { get; }

    /// <summary>The records that are neither blank nor comments.</summary>
    public List<(long Line, string[] Cells)> Rows { get; } = [];

    public List<(long Line, string[] Cells)> Comments { get; } = [];

    /// <summary>The most usual number of cells in a row.</summary>
    public int Width { get; }

    /// <summary>The share of rows with that width, if it makes a table.</summary>
    private double Fit { get; }

    /// <summary>Splits the start of the text by the given delimiter, or by the one that fits it best.</summary>
    public static TextHead Of(PeekStream text, string name, char? delimiter)
    {
        var length = FirstBytes;
        var head = text.Peek(length);
        while (head.Length == length && length < MostBytes && HasFewRows(head.Span))
        {
            head = text.Peek(length *= 4);
        }

        // Spreadsheets honour a first line that names the delimiter.
        var declared = head.Span is [(byte)'s', (byte)'e', (byte)'p', (byte)'=', < 0x7f and var mark, 10 or 13, ..]
            ? (char)mark
            : (char?)null;
        var splits = ((delimiter ?? declared)?.ToString() ?? Delimiters)
            .Select(candidate => new TextHead(head, head.Length < length, name, candidate))
            .ToList();
        var (spaces, best) = (splits[^1], splits.SkipLast(1).MaxBy(split => Math.Round(split.Fit, 1)));
        return best is null || best.Fit < spaces.Fit / 2 || spaces.IsAllNumbersBeyond(best) ? spaces : best;
    }

    private static bool HasFewRows(ReadOnlySpan<byte> head)
    {
        var rows = 0;
        foreach (var line in head.SplitAny("\r\n"u8))
        {
            rows += head[line] is [not ((byte)'#' or (byte)'%'), ..] ? 1 : 0;
        }

        return rows < FewestLines;
    }

    /// <summary>Numbers that are parted by a mix of spaces and tabs, or by spaces with decimal commas.</summary>
    private bool IsAllNumbersBeyond(TextHead other) =>
        Fit >= other.Fit
        && Width > other.Width
        && Rows.Skip(1).SelectMany(row => row.Cells).DefaultIfEmpty("").All(CellKinds.IsNumber);
}
