using System.Globalization;

namespace OrleansGraph.Reports;

/// <summary>
/// Aligned columns of plain text. The layout does not depend on the terminal, so the same result is always the same
/// bytes. Control characters in a cell are escaped.
/// </summary>
/// <param name="headings">One for each column. A leading &gt; aligns the column to the right.</param>
internal sealed class TextTable(params string[] headings)
{
    private readonly List<string[]> rows = [Array.ConvertAll(headings, heading => heading.TrimStart('>'))];

    public void Add(params string[] cells) => rows.Add(Array.ConvertAll(cells, Words.Printable));

    public void WriteTo(TextWriter output)
    {
        var widths = headings.Select((_, column) => rows.Max(row => WidthOf(row[column]))).ToArray();
        foreach (var row in rows.Where(row => row.Any(cell => cell.Length > 0)))
        {
            var cells = row.Select((cell, column) =>
            {
                var padding = new string(' ', widths[column] - WidthOf(cell));
                return headings[column].StartsWith('>') ? padding + cell : cell + padding;
            });
            output.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }

    private static int WidthOf(string cell) => new StringInfo(cell).LengthInTextElements;
}
