using System.Text;

namespace OrleansGraph.Formats;

/// <summary>A table whose rows a library has already split into cells: a workbook, Parquet or GraphML.</summary>
internal sealed class CellTable : Table
{
    private readonly IEnumerator<(long Line, string[] Cells)> rows;
    private readonly Queue<(long Line, string[] Cells)> sampled = new();
    private readonly string place;
    private readonly Stream source;
    private (long Line, string[] Cells) current = (0, []);
    private byte[][] encoded = [];

    /// <param name="file">The file.</param>
    /// <param name="source">Its content, closed with the table.</param>
    /// <param name="format">Its format for the notes, and its word for a row's place: "row" or "line".</param>
    /// <param name="content">Its rows. The first is the header, unless there is a <paramref name="search"/>.</param>
    /// <param name="search">
    /// For a sheet that people laid out, the scan for which its titles and header are sought.
    /// </param>
    public CellTable(
        InputFile file,
        Stream source,
        (string Name, string Place) format,
        IEnumerable<(long Line, string[] Cells)> content,
        InputScan? search = null)
        : base(file)
    {
        this.source = source;
        (Description, place) = format;
        rows = content.Where(row => row.Cells.Any(cell => cell.Length > 0)).GetEnumerator();
        var head = new List<(long Line, string[] Cells)>();
        while (head.Count < SampleRows && rows.MoveNext())
        {
            head.Add(rows.Current);
        }

        var cells = head.ConvertAll(row => row.Cells);
        (Header, var skipped) = search is null
            ? (cells.ElementAtOrDefault(0), Math.Min(1, cells.Count))
            : HeaderSearch.Find(cells, cells.Max(row => (int?)row.Length) ?? 0, search);
        head[skipped..].ForEach(sampled.Enqueue);
        Sample = cells[skipped..];
    }

    public override string Description { get; }

    public override string Where => $"{File.Name}, {place} {Words.Exact(current.Line)}";

    public override int Count => current.Cells.Length;

    public override ReadOnlySpan<byte> this[int column] =>
        (uint)column < (uint)Count ? encoded[column] ??= Encoding.UTF8.GetBytes(current.Cells[column]) : default;

    public override bool Read()
    {
        if (!sampled.TryDequeue(out var next) && !rows.MoveNext())
        {
            return false;
        }

        current = next.Cells is null ? rows.Current : next;
        encoded = new byte[Count][];
        return true;
    }

    public override void Dispose()
    {
        rows.Dispose();
        source.Dispose();
    }
}
