namespace OrleansGraph.Formats;

/// <summary>Settles what the columns of an edge list mean: by the user's word, the header, or the cells.</summary>
internal static class EdgeColumns
{
    /// <param name="table">The edge list.</param>
    /// <param name="scan">Gives the options.</param>
    /// <param name="isOneOfSeries">Whether the file may be one snapshot of several, and so needs no time.</param>
    public static ColumnMap Resolve(Table table, InputScan scan, bool isOneOfSeries)
    {
        var choice = ColumnChoice.Parse(scan.Options.Columns);
        var map = choice.Resolve(table, Role.Source, Role.Target, Role.Time, Role.Start, Role.End, Role.Value, Role.Op);
        if (!choice.IsByPosition)
        {
            DropFalseFriends(table, map);
            InferRest(table, map, isOneOfSeries);
        }

        if (map.Has(Role.Start) && !map.Has(Role.End) && !map.Has(Role.Time))
        {
            (map[Role.Time], map[Role.Start]) = (map[Role.Start], -1);
        }
        else if (map.Has(Role.End) && map.Has(Role.Time) && !map.Has(Role.Start))
        {
            (map[Role.Start], map[Role.Time]) = (map[Role.Time], -1);
        }

        Check(table, map);
        return map;
    }

    /// <summary>A column called "status" or "end" need not be what its name suggests.</summary>
    private static void DropFalseFriends(Table table, ColumnMap map)
    {
        var isNamedOp = map.Has(Role.Op) && table.Header?[map[Role.Op]].ToUpperInvariant() is "OP" or "OPERATION";
        if (!map.WasChosen(Role.Op) && !isNamedOp && !table.Mostly(map[Role.Op], LogOps.IsWord))
        {
            map[Role.Op] = -1;
        }

        // A time that the user chose outranks a start and end in the header, which otherwise outrank a time.
        Role[] outranked = map.WasChosen(Role.Time) ? [Role.Start, Role.End]
            : map.Has(Role.Start) && map.Has(Role.End) ? [Role.Time]
            : [];
        foreach (var role in outranked)
        {
            map[role] = map.WasChosen(role) ? map[role] : -1;
        }
    }

    private static void InferRest(Table table, ColumnMap map, bool isOneOfSeries)
    {
        var width = table.Sample.Count == 0 ? table.Header?.Count ?? 0 : table.Sample.Max(row => row.Length);
        var free = Enumerable.Range(0, width).Where(column => table.SampleOf(column).Any()).ToList();
        free.RemoveAll(column => map.Uses(column) || table.DateAndClock(column).Date != column);
        var named = map.Has(Role.Source) && map.Has(Role.Target);
        if (!map.Has(Role.Op) && !named && free.Count > 3)
        {
            map[Role.Op] = Take(free, column => table.SampleOf(column).All(LogOps.IsWord));

            // The ONE simulator's traces say CONN in every row.
            Take(free, column => table.SampleOf(column).All(cell => cell == "CONN"));
        }

        var needed = (map.Has(Role.Source) ? 0 : 1) + (map.Has(Role.Target) ? 0 : 1);
        if (!map.Has(Role.Time) && !map.Has(Role.Start) && free.Count > needed)
        {
            InferTime(table, map, free, needed, isOneOfSeries);
        }

        if (!named && free.Count >= needed && free.Count <= needed + 1)
        {
            map[Role.Source] = map.Has(Role.Source) ? map[Role.Source] : Take(free, _ => true);
            map[Role.Target] = map.Has(Role.Target) ? map[Role.Target] : Take(free, _ => true);
            if (table.Header is null)
            {
                map[Role.Value] = Take(free, column => table.Mostly(column, CellKinds.IsNumber));
            }
        }
    }

    private static void InferTime(Table table, ColumnMap map, List<int> free, int needed, bool isOneOfSeries)
    {
        var dates = free.FindAll(column => table.Mostly(column, CellKinds.IsDate));

        // Long ids look like epoch times, so those count only beside enough other columns, and from the right.
        var epochs = needed == 0 ? [] : free.FindAll(column => table.Mostly(column, CellKinds.IsEpoch));
        var times = dates.Count > 0 ? dates : epochs[Math.Max(0, epochs.Count - (free.Count - needed))..];
        var thirdIsWeight = isOneOfSeries && !map.Has(Role.Op);
        if (times.Count == 2 && needed == 2 && EndsFollowStarts(table, times[0], times[1]))
        {
            (map[Role.Start], map[Role.End]) = (times[0], times[1]);
        }
        else if (times.Count == 1 || (times.Count > 0 && dates.Count == 0))
        {
            map[Role.Time] = times[^1];
        }
        else if (times.Count == 0 && needed == 2 && (free.Count == 4 || (free.Count == 3 && !thirdIsWeight)))
        {
            // SNAP and KONECT put the time last, and the ONE simulator first.
            map[Role.Time] = table.SampleOf(1).All(cell => cell == "CONN") ? free[0] : free[^1];
        }

        free.RemoveAll(map.Uses);
    }

    private static bool EndsFollowStarts(Table table, int start, int end) =>
        table.Sample.All(row => row.Length <= end || row[end].Length == 0 || CellKinds.IsDate(row[end])
            || (row[start].Length, row[start]).CompareTo((row[end].Length, row[end])) <= 0);

    private static int Take(List<int> free, Predicate<int> test)
    {
        var column = free.FindIndex(test) is var index and >= 0 ? free[index] : -1;
        free.Remove(column);
        return column;
    }

    private static void Check(Table table, ColumnMap map)
    {
        var problem =
            !map.Has(Role.Source) || !map.Has(Role.Target) ? "it is not clear which columns hold an edge's two vertices"
            : map.Has(Role.End) && !map.Has(Role.Start) ? "there is an end column but no start"
            : map.Has(Role.End) && (map.Has(Role.Op) || map.Has(Role.Time)) ? "intervals cannot also have a time or op"
            : map.Has(Role.Op) && !map.Has(Role.Time) ? "a log of adds and removes needs a time column"
            : null;
        if (problem is not null)
        {
            var first = table.Header ?? table.Sample.ElementAtOrDefault(0) ?? [];
            throw new InputException(
                $"{table.File.Name}: {problem}. The first row is {ColumnMap.Show(first)}. "
                + "Name the roles with --columns, as in --columns time,source,target.");
        }
    }
}
