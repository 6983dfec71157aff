using System.Text;
using ExcelDataReader;

namespace OrleansGraph.Formats;

/// <summary>One sheet of an Excel workbook: the one that the user named, or else the longest visible one.</summary>
internal static class WorkbookTable
{
    private const string Format = "an Excel workbook";

    public static Table Open(InputFile file, Stream content, bool isZip, InputScan scan)
    {
        if (isZip && ZipFiles.Open(content, file).GetEntry("[Content_Types].xml") is null)
        {
            throw new InputException($"{file.Name} is an archive within an archive. Unpack the outer one.");
        }

        content.Position = 0;
        return new CellTable(
            file, content, (Format, "row"), TypedCells.Guard(Rows(file, content, scan), file.Name, Format), scan);
    }

    private static IEnumerable<(long, string[])> Rows(InputFile file, Stream content, InputScan scan)
    {
        // The library needs the legacy code pages even for a workbook that uses none.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(content);
        MoveToSheet(reader, file, scan);
        for (var row = 1L; reader.Read(); row++)
        {
            var cells = Enumerable.Range(0, reader.FieldCount).Select(column => CellOf(reader, column)).ToArray();
            yield return (row, cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)]);
        }
    }

    private static void MoveToSheet(IExcelDataReader reader, InputFile file, InputScan scan)
    {
        var names = new List<string>();
        var (named, tallest) = (-1, (Sheet: 0, Rows: 0));
        do
        {
            var isTable = reader is { VisibleState: "visible" or null, FieldCount: > 1 };
            tallest = isTable && reader.RowCount > tallest.Rows ? (names.Count, reader.RowCount) : tallest;
            named = reader.Name.Equals(scan.Options.Sheet, StringComparison.OrdinalIgnoreCase) ? names.Count : named;
            names.Add(Words.Quote(reader.Name));
        }
        while (reader.NextResult());

        var chosen = scan.Options.Sheet is null ? tallest.Sheet : named;
        InputException.ThrowUnless(
            chosen >= 0, $"{file.Name}: --sheet", Words.List(names, "or"), Words.Quote($"{scan.Options.Sheet}"));
        if (names.Count > 1 && scan.Options.Sheet is null)
        {
            scan.Note(
                $"Read the sheet {names[chosen]}, the longest of {Words.List(names)}. Choose another with --sheet.");
        }

        reader.Reset();
        for (var sheet = 0; sheet < chosen; sheet++)
        {
            reader.NextResult();
        }
    }

    private static string CellOf(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        // A time of day alone is stored on the day from which spreadsheets count.
        DateTime { Year: 1899 } time => TypedCells.ToText(TimeOnly.FromDateTime(time)),

        // A cell that shows 007 holds the number 7, and a format of zeros.
        double number when reader.GetNumberFormatString(column) is ['0', '0', ..] zeros
            && zeros.All(digit => digit == '0') && number >= 0 && double.IsInteger(number) =>
            TypedCells.ToText(number).PadLeft(zeros.Length, '0'),
        var value => TypedCells.ToText(value).Trim(),
    };
}
