using System.Globalization;

namespace OrleansGraph.Formats;

/// <summary>Writes RFC 4180 rows in which users' text stays text when a spreadsheet opens them.</summary>
internal sealed class CsvWriter(TextWriter output)
{
    /// <summary>Writes numbers as numbers, null as an empty cell, and anything else as text.</summary>
    public void WriteRow(params ReadOnlySpan<object?> cells)
    {
        for (var index = 0; index < cells.Length; index++)
        {
            output.Write(index == 0 ? "" : ",");
            output.Write(cells[index] switch
            {
                null => "",
                IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
                var other => Escape(other.ToString() ?? ""),
            });
        }

        output.Write('\n');
    }

    public void WriteRows(IEnumerable<object?[]> rows)
    {
        foreach (var row in rows)
        {
            WriteRow(row);
        }
    }

    private static string Escape(string text)
    {
        // A spreadsheet runs a cell that starts like a formula, quoted or not, unless an apostrophe comes first.
        var isFormula = text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];
        text = Words.Printable(isFormula ? "'" + text : text);
        var isPlain = !text.AsSpan().ContainsAny(",;\"") && text is not ([' ' or '#' or '%', ..] or [.., ' ']);
        return isPlain ? text : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
