using OrleansGraph.Metrics;

namespace OrleansGraph.Formats;

/// <summary>Tells the user of the columns that a reader left out, so that none vanishes without a word.</summary>
internal static class UnusedColumns
{
    /// <summary>The columns so far that have no role. One with neither a name nor a sampled cell is padding.</summary>
    public static List<int> Of(Table table, ColumnMap roles)
    {
        var named = (table.Header?.Count ?? 0) + table.LateColumns.Count;
        var width = Math.Max(named, table.Sample.Select(row => row.Length).DefaultIfEmpty().Max());
        var unused = Enumerable.Range(0, width)
            .Where(column => !roles.HasRole(column))
            .Where(column => !string.IsNullOrEmpty(table.NameOf(column)) || table.SampleOf(column).Any())
            .ToList();
        foreach (var role in unused.Count == 0 ? [] : new[] { Role.Time, Role.Start, Role.End }.Where(roles.Has))
        {
            var (date, clock) = table.DateAndClock(roles[role]);
            unused.RemoveAll(column => column == date || column == clock);
        }

        return unused;
    }

    /// <param name="table">The table, after its last row.</param>
    /// <param name="columns">The columns that were left out. There may be none.</param>
    /// <param name="scan">Takes the note.</param>
    /// <param name="advice">A sentence that follows their names.</param>
    public static void Note(Table table, IEnumerable<int> columns, InputScan scan, string? advice = null)
    {
        var names = columns
            .Select(column => table.NameOf(column) is { Length: > 0 } name ? Words.Quote(name) : $"{column + 1}")
            .ToList();
        foreach (var some in names.Chunk(MetricNames.MostMetrics))
        {
            var note = $"Skipped the {(some.Length == 1 ? "column" : "columns")} {Words.List(some)}.";
            scan.NoteLoss(advice is null ? note : $"{note} {advice}");
        }
    }
}
