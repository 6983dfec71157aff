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

    /// <summary>The first data rows. <see cref="Read"/> still returns them.</summary>
    public IReadOnlyList<string[]> Sample { get; protected init; } = [];

    /// <summary>How the table is stored, for the notes: "comma-separated text".</summary>
    public abstract string Description { get; }

    /// <summary>The file and line of the current row, for messages.</summary>
    public abstract string Where { get; }

    /// <summary>The number of cells in the current row.</summary>
    public abstract int Count { get; }

    /// <summary>A cell of the current row, valid until the next <see cref="Read"/>. Empty past the row's end.</summary>
    public abstract ReadOnlySpan<byte> this[int column] { get; }

    /// <summary>Opens a file in whichever tabular format its content shows.</summary>
    public static Table Open(InputFile file, InputScan scan)
    {
        var content = file.Open();
        try
        {
            var text = TextDecoding.ToUtf8(content, file.Name, scan);
            return JsonLinesTable.Recognises(text)
                ? new JsonLinesTable(file, text)
                : new DelimitedTable(file, text, scan);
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

    /// <summary>Whether the current row is the header again, as it is where files were joined.</summary>
    public bool RepeatsHeader() =>
        Header is not null && Enumerable.Range(0, Count).Select(Text).SequenceEqual(Header);
}
