namespace OrleansGraph.Formats;

/// <summary>
/// Settles what the columns of a table of documents mean: by the user's word, the header, or the cells. Of the roles
/// text and label, which holds tags, exactly one is given.
/// </summary>
internal static class DocumentColumns
{
    private static readonly string[] TagNames = [.. RoleNames.TagNames.Split(' '), "labels", "topics"];
    private static readonly string[] TitleNames = ["title", "headline", "subject"];

    /// <param name="table">The documents.</param>
    /// <param name="scan">Gives the options.</param>
    /// <param name="isOneOfSeries">Whether the file may be one snapshot of several, and so needs no time.</param>
    public static ColumnMap Resolve(Table table, InputScan scan, bool isOneOfSeries)
    {
        var choice = ColumnChoice.Parse(scan.Options.Columns);
        var map = choice.Resolve(table, Role.Time, Role.Text, Role.Id);
        if (map.Has(Role.Label) && map.WasChosen(Role.Text))
        {
            throw new InputException("--columns names both text and label, but keywords come from one. Keep either.");
        }

        if (!choice.IsByPosition)
        {
            InferRest(table, map);
        }

        if (map.Has(Role.Label))
        {
            map[Role.Text] = -1;
        }
        else if (map.Has(Role.Text) && table.Mostly(map[Role.Text], TagCells.IsList))
        {
            (map[Role.Label], map[Role.Text]) = (map[Role.Text], -1);
        }

        var missing = !map.Has(Role.Text) && !map.Has(Role.Label) ? "text"
            : !map.Has(Role.Time) && !isOneOfSeries ? "time"
            : null;
        return missing is null
            ? map
            : throw new InputException(
                $"{table.File.Name}: it is not clear which column holds the {missing}. The first row is "
                + $"{ColumnMap.Show(table.Header ?? table.Sample[0])}. Name the roles with --columns, "
                + "as in --columns time=date,text=body, or label=tags for ready-made tags.");
    }

    /// <summary>The column of titles that goes before an inferred column of text, or -1.</summary>
    public static int TitleOf(Table table, ColumnMap map) =>
        map.Has(Role.Text) && !map.WasChosen(Role.Text) ? Named(table, map, TitleNames) : -1;

    private static void InferRest(Table table, ColumnMap map)
    {
        var free = Enumerable.Range(0, table.Sample.Max(row => row.Length)).Where(column => !map.Uses(column));
        if (!map.Has(Role.Time))
        {
            var dates = free.Where(column => table.Mostly(column, CellKinds.IsDate)).ToList();
            var times = dates.Count > 0 ? dates : [.. free.Where(column => table.Mostly(column, CellKinds.IsEpoch))];
            map[Role.Time] = times is [var only] ? only : -1;
        }

        if (!map.Has(Role.Text) && !map.Has(Role.Label))
        {
            map[Role.Label] = Named(table, map, TagNames);
        }

        if (!map.Has(Role.Text) && !map.Has(Role.Label))
        {
            map[Role.Text] = free
                .Where(column => table.Mostly(column, cell => !CellKinds.IsTime(cell) && !cell.All(char.IsAsciiLetter)))
                .OrderByDescending(column => table.SampleOf(column).Sum(cell => (long)cell.Count(char.IsLetter)))
                .FirstOrDefault(-1);
        }
    }

    private static int Named(Table table, ColumnMap map, string[] names) =>
        Enumerable.Range(0, table.Header?.Count ?? 0).FirstOrDefault(
            column => !map.Uses(column) && names.Contains(table.Header![column].Trim().ToLowerInvariant()), -1);
}
