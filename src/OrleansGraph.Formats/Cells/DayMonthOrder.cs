namespace OrleansGraph.Formats;

/// <summary>
/// Settles whether 01/02/2024 is in February or January: by the user's word, or by any date of the input.
/// </summary>
internal static class DayMonthOrder
{
    /// <summary>The order for a column, or null if its dates need none.</summary>
    /// <exception cref="InputException">They need one, and nothing settles it.</exception>
    public static DateOrder? Settle(Table table, int column, InputScan scan)
    {
        var written = table.SampleOf(column).Where(WrittenDates.NeedsOrder).ToList();
        if (written.Count == 0 || scan.DateOrder is not null)
        {
            return scan.DateOrder;
        }

        // Other columns of dates, such as the ends of intervals, were written the same way.
        var order = FirstShown(written)
            ?? FirstShown(table.Sample.SelectMany(row => row))
            ?? FirstShown(scan.Files.Prepend(table.File).Distinct().SelectMany(file => ColumnOf(file, column, scan)))
            ?? (written[0].Split(' ')[0].Contains('.') ? DateOrder.DayFirst : null);
        if (order is null)
        {
            throw new InputException(
                $"{table.File.Name}: dates such as {Words.Quote(written[0])} may have the day or the month first, and "
                + $"none {(table.File.IsStream ? "of the first " : "")}settles it. "
                + "Use --date-order day-first or month-first.");
        }

        scan.Note($"Dates were read {ModelJson.NameOf(order.Value)}. Set that with --date-order.");
        return scan.DateOrder = order;
    }

    private static DateOrder? FirstShown(IEnumerable<string> cells) =>
        cells.Select(WrittenDates.OrderShownBy).FirstOrDefault(order => order is not null);

    /// <summary>Reads a file ahead, as far as the caller enumerates. A pipe cannot be read twice.</summary>
    private static IEnumerable<string> ColumnOf(InputFile file, int column, InputScan scan)
    {
        if (file.IsStream)
        {
            yield break;
        }

        using var table = Table.Open(file, scan);
        while (Next(table, column) is { } cell)
        {
            scan.Cancellation.ThrowIfCancellationRequested();
            yield return cell;
        }
    }

    private static string? Next(Table table, int column)
    {
        try
        {
            return table.Read() ? table.Text(column) : null;
        }
        catch (BadRowException)
        {
            // The row is reported when it is read in earnest.
            return "";
        }
    }
}
