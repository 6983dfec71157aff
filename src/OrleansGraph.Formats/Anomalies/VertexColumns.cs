namespace OrleansGraph.Formats;

/// <summary>Settles whether a table has one vertex a row, and if so what its columns mean.</summary>
internal static class VertexColumns
{
    /// <summary>Without a column named for the vertex, a table of more columns than this is wide.</summary>
    private const int WidestUnnamed = 3;

    /// <summary>The roles of the columns, or null if none holds vertices, so that the table is wide.</summary>
    /// <param name="table">The table.</param>
    /// <param name="known">The names in the network.</param>
    /// <param name="scan">Gives the options.</param>
    /// <param name="owner">The column of vertices, if the caller has found it, or else -1.</param>
    public static ColumnMap? Resolve(Table table, IReadOnlySet<string> known, InputScan scan, int owner)
    {
        var choice = ColumnChoice.Parse(scan.Options.Columns);
        var map = choice.Resolve(table, Role.Vertex, Role.Time, Role.Value, Role.Source, Role.Target);
        map[Role.Vertex] = owner < 0 ? map[Role.Vertex] : owner;
        if (choice.IsByPosition || (!map.WasChosen(Role.Vertex) && table.Header?.Count(known.Contains) > 1))
        {
            return map.WasChosen(Role.Vertex) ? map : null;
        }

        var first = table.Header ?? table.Sample[0];
        var free = Enumerable.Range(0, first.Count).Where(at => !map.Uses(at) && table.SampleOf(at).Any()).ToList();
        Infer(Role.Time, at => table.Mostly(at, CellKinds.IsDate));
        Infer(Role.Vertex, at => first.Count <= WidestUnnamed && HoldsNames(table, at, known));
        if (!map.Has(Role.Vertex))
        {
            return null;
        }

        free.RemoveAll(at => !table.Mostly(at, cell => CellKinds.IsNumber(cell) || ValueParser.IsMissing(cell)));
        Infer(Role.Time, _ => table.Header is null && free.Count == 2);
        Infer(Role.Value, _ => free.Count == 1);
        var repeats = table.SampleOf(map[Role.Vertex]).CountBy(name => name).Any(name => name.Value > 1);
        return (map.Has(Role.Value) || free.Count == 0 || table.Header is not null)
            && (map.Has(Role.Time) || !repeats)
            ? map
            : throw new InputException(
                $"{table.File.Name}: it is not clear which columns hold the time and the value. The first row is "
                + $"{ColumnMap.Show(first)}. Name the roles with --columns, as in --columns vertex,time,value.");

        void Infer(Role role, Predicate<int> test)
        {
            if (!map.Has(role) && free.FindIndex(test) is >= 0 and var index)
            {
                map[role] = free[index];
                free.RemoveAt(index);
            }
        }
    }

    /// <summary>
    /// Words or the names in the network, unless the first row lists those, as a header does.
    /// </summary>
    private static bool HoldsNames(Table table, int column, IReadOnlySet<string> known) =>
        !known.SetEquals(table.Sample[0])
        && (table.SampleOf(column).All(known.Contains)
            || table.Mostly(column, cell => !CellKinds.IsTime(cell) && !ValueParser.IsMissing(cell)));
}
