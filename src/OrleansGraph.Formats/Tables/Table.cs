using System.Text;

namespace OrleansGraph.Formats;

/// <summary>
/// Rows of cells, whatever format holds them, read one at a time. Every cell is UTF-8 text, so names, times and numbers
/// follow the same rules in all formats.
/// </summary>
internal abstract class Table(InputFile file) : IDisposable
{
    /// <summary>How many rows are looked at to infer what the columns mean.</summary>
    public const int SampleRows = 500;

    public InputFile File => file;

    /// <summary>The names of the columns, or null if the table has none.</summary>
    public IReadOnlyList<string>? Header { get; protected init; }

    /// <summary>
    /// The names of the columns that have first appeared after the sample, so far. They are numbered after the
    /// header's, and are not in <see cref="Count"/>.
    /// </summary>
    public virtual IReadOnlyList<string> LateColumns => [];

    /// <summary>The first data rows. <see cref="Read"/> still returns them.</summary>
    public IReadOnlyList<string[]> Sample { get; protected init; } = [];

    /// <summary>The vertices that the format lists apart from its rows. It is complete once they are read.</summary>
    public IReadOnlyList<string> DeclaredVertices { get; init; } = [];

    /// <summary>How the table is stored, for the notes: "comma-separated text".</summary>
    public abstract string Description { get; }

    /// <summary>The file and line of the current row, for messages.</summary>
    public abstract string Where { get; }

    /// <summary>The number of cells in the current row.</summary>
    public abstract int Count { get; }

    /// <summary>A cell of the current row, valid until the next <see cref="Read"/>. Empty past the row's end.</summary>
    public abstract ReadOnlySpan<byte> this[int column] { get; }

    /// <summary>Opens a file in whichever tabular format its content shows.</summary>
    public static Table Open(InputFile file, InputScan scan) => Open(file, file.Open(), scan);

    /// <summary>Opens content that has been peeked at but not read. The table closes it.</summary>
    public static Table Open(InputFile file, PeekStream content, InputScan scan)
    {
        try
        {
            return Sniffer.KindOf(content) switch
            {
                ContentKind.Parquet => ParquetTable.Open(file, file.MakeSeekable(content)),
                ContentKind.Zip => WorkbookTable.Open(file, file.MakeSeekable(content), isZip: true, scan),
                ContentKind.OldWorkbook => WorkbookTable.Open(file, file.MakeSeekable(content), isZip: false, scan),
                ContentKind.Xml => GraphMlTable.Open(file, content, GuardedXml.AtRoot(content, file.Name, scan)),
                ContentKind.JsonLines => new JsonLinesTable(file, TextDecoding.ToUtf8(content, file.Name, scan), scan),
                ContentKind.JsonArray => throw new InputException(
                    $"{file.Name} is one JSON array. Write one object a line, as jq -c '.[]' does."),
                _ => new DelimitedTable(file, TextDecoding.ToUtf8(content, file.Name, scan), scan),
            };
        }
        catch
        {
            content.Dispose();
            throw;
        }
    }

    /// <summary>Moves to the next row that is not blank.</summary>
    /// <exception cref="BadRowException">The row is malformed. The next call goes on after it.</exception>
    public abstract bool Read();

    public abstract void Dispose();

    public string Text(int column) => Encoding.UTF8.GetString(this[column]);

    /// <summary>The name of a column, also of a late one, or null if it has none.</summary>
    public string? NameOf(int column) => Header is null
        ? null
        : Header.ElementAtOrDefault(column) ?? LateColumns.ElementAtOrDefault(column - Header.Count);

    /// <summary>Whether the current row is the header again, as it is where files were joined.</summary>
    public bool RepeatsHeader() =>
        Header is not null && Enumerable.Range(0, Count).Select(Text).SequenceEqual(Header);
}
