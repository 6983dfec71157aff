namespace OrleansGraph.Formats;

/// <summary>Tells the title lines and the header of a table from its data.</summary>
internal static class HeaderSearch
{
    private const int MostTitles = 30;

    /// <summary>The header if there is one, and how many leading rows, it included, are not data.</summary>
    public static (string[]? Header, int Skipped) Find(IReadOnlyList<string[]> rows, int width, InputScan scan)
    {
        var (header, skipped) = Search(rows, width, ColumnChoice.Parse(scan.Options.Columns));
        if (skipped - (header is null ? 0 : 1) is var titles and > 0)
        {
            scan.Note($"Skipped {Words.Count(titles, "title line")}, from {Words.Quote(rows[0][0])}.");
        }

        return (header, skipped);
    }

    private static (string[]? Header, int Skipped) Search(IReadOnlyList<string[]> rows, int width, ColumnChoice choice)
    {
        // A title has words alone, so the search for a header with known names ends at the first row with a number.
        for (var index = 0; index < Math.Min(rows.Count, MostTitles); index++)
        {
            if (NamesRoles(rows[index], rows.Skip(index + 1), choice))
            {
                return (rows[index], index + 1);
            }

            if (!IsTitle(rows[index], width) && (width < 3 || rows[index].Any(CellKinds.IsTime)))
            {
                break;
            }
        }

        var titles = rows.TakeWhile(row => IsTitle(row, width)).Count();
        return titles > MostTitles || titles == rows.Count ? (null, 0)
            : IsWordsAboveNumbers(rows[titles], [.. rows.Skip(titles + 1)]) ? (rows[titles], titles + 1)
            : (null, titles);
    }

    /// <summary>The header that SNAP and others write as a last comment: <c># FromNodeId ToNodeId</c>.</summary>
    public static string[]? InComment(string[] comment, int width, ColumnChoice choice)
    {
        var first = comment[0].TrimStart('#', '%', ' ');
        string[] cells = first.Length == 0 ? comment[1..] : [first, .. comment[1..]];
        var allKnown = choice.IsByName || cells.All(cell => RoleNames.Find(cell) is not null);
        return cells.Length == width && allKnown && NamesRoles(cells, [], choice) ? cells : null;
    }

    private static bool NamesRoles(string[] row, IEnumerable<string[]> below, ColumnChoice choice)
    {
        if (choice.IsByName)
        {
            return choice.IsSatisfiedBy(row);
        }

        // Vertices may be called u and v too, but then those names come again.
        var roles = row
            .Where(cell => cell.Length > 1 || (cell is not ("w" or "t") && !below.Any(other => other.Contains(cell))))
            .Select(RoleNames.Find)
            .OfType<Role>();
        return roles.Count() >= 2 && !row.Any(CellKinds.IsTime);
    }

    /// <summary>A title fills one cell, or does not fit the table and is mostly words.</summary>
    private static bool IsTitle(string[] row, int width) =>
        width > 1 && (row.Count(cell => cell.Length > 0) == 1
            ? !row.Any(CellKinds.IsNumber)
            : row.Length != width && row.Count(cell => cell.Any(char.IsLetter)) > Math.Max(2, row.Length / 2));

    private static bool IsWordsAboveNumbers(string[] row, List<string[]> below)
    {
        // With two columns, both are names, so it takes more rows to be sure.
        var enough = below.Count >= (row.Length > 2 ? 1 : 5);
        return enough
            && !row.Any(CellKinds.IsTime)
            && !row.Where(cell => cell.Length > 0).ToHashSet().Overlaps(below.SelectMany(rest => rest.Take(row.Length)))
            && Enumerable.Range(0, row.Length).Any(column =>
                below.Count(other => column < other.Length && CellKinds.IsTime(other[column])) >= 0.9 * below.Count);
    }
}
