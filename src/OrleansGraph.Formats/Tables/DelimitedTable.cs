namespace OrleansGraph.Formats;

/// <summary>
/// CSV and its relatives, with the delimiter, comments, title lines and header found from the content.
/// </summary>
internal sealed class DelimitedTable : Table
{
    private readonly PeekStream text;
    private readonly RecordScanner scanner;
    private readonly InputScan scan;
    private readonly char delimiter;
    private readonly long firstDataLine;

    /// <summary>A row with more cells than this has most likely a delimiter within a cell.</summary>
    private readonly int widest = int.MaxValue;

    /// <summary>The width of a row that is data although it starts with # or %, as a hashtag does.</summary>
    private readonly int hashtagWidth = -1;

    public DelimitedTable(InputFile file, PeekStream text, InputScan scan)
        : base(file)
    {
        this.text = text;
        this.scan = scan;
        var choice = ColumnChoice.Parse(scan.Options.Columns);
        var head = TextHead.Of(text, file.Name, scan.Options.Delimiter);
        var (header, skipped) = HeaderSearch.Find(head.Rows.ConvertAll(row => row.Cells), head.Width, scan);
        delimiter = head.Delimiter;
        firstDataLine = skipped == 0 ? 0 : head.Rows[skipped - 1].Line + 1;
        var sample = head.Rows[skipped..];
        if (header is not null && delimiter != ' ')
        {
            widest = choice.IsByPosition ? widest : header.Length;
            hashtagWidth = header.Length;
            sample.AddRange(head.Comments.Where(row => row.Line >= firstDataLine && IsHashtagRow(row.Cells)));
        }
        else if (header is null && sample.Count > 0)
        {
            var comment = head.Comments.FindLast(row => row.Line < sample[0].Line).Cells;
            header = comment is null ? null : HeaderSearch.InComment(comment, head.Width, choice);
        }

        Header = header;
        Sample = sample.ConvertAll(row => row.Cells);
        scanner = new RecordScanner(text, file.Name, (byte)delimiter);
    }

    public override string Description => delimiter switch
    {
        ',' => "comma",
        ';' => "semicolon",
        '\t' => "tab",
        ' ' => "space",
        '|' => "pipe",
        _ => $"'{delimiter}'",
    } + "-separated text";

    public override string Where => $"{File.Name}, line {Words.Exact(scanner.Line)}";

    public override int Count => scanner.Count;

    public override ReadOnlySpan<byte> this[int column] => scanner[column];

    public override bool Read()
    {
        while (scanner.Read())
        {
            if (scanner.Line < firstDataLine || scanner.IsBlank() || (scanner.LooksLikeComment && IsComment()))
            {
                continue;
            }

            if (scanner.HasStrayQuote || scanner.Count > widest)
            {
                RefuseIfMalformed();
            }

            return true;
        }

        return false;
    }

    /// <summary>
    /// Finds the plain rows that follow the current one and are as wide, unless that is too wide. It consumes none.
    /// </summary>
    public void FindPlainRows(PlainRows rows) => scanner.FindPlainRows(rows, Math.Min(Count, widest));

    /// <summary>Consumes the first of the rows that were just found. <see cref="Read"/> goes on after.</summary>
    public void Skip(PlainRows rows, int count) => scanner.Skip(rows, count);

    public override void Dispose() => text.Dispose();

    private bool IsHashtagRow(string[] cells) =>
        cells.Length == hashtagWidth && cells[0] is [_, not (' ' or '#' or '%'), ..];

    private bool IsComment()
    {
        var cells = scanner.ToStrings();
        var isData = IsHashtagRow(cells);
        var fillsRow = cells.Length >= (Sample.Count > 0 ? Sample[0].Length : 2);
        if (fillsRow && cells[0] is [var mark, not (' ' or '#' or '%'), ..])
        {
            scan.Note(isData
                ? $"Rows that start with {mark} and fill the header were read as data."
                : $"Lines that start with {mark} were skipped as comments. If they are data, quote their first cell.");
        }

        return !isData;
    }

    private void RefuseIfMalformed()
    {
        if (scanner.HasStrayQuote)
        {
            throw new BadRowException("a quote is not closed where its cell ends. Write a quote within a cell twice.");
        }

        if (scanner.ToStrings().Skip(widest).Any(cell => cell.Length > 0))
        {
            throw new BadRowException(
                $"the row has {scanner.Count} cells and the header {widest}. Quote any cell that holds the delimiter.");
        }
    }
}
