using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>Puts described regions together into a result.</summary>
internal static class ChangesReport
{
    public static ChangesResult Of(
        InputSummary input,
        IEnumerable<string> warnings,
        ChangesOptions options,
        long changes,
        IEnumerable<ChangeRegion> regions)
    {
        var ranked = RegionDescription.Rank(regions);
        return new ChangesResult
        {
            Input = input,
            Options = options,
            Warnings = [.. warnings],
            TotalChanges = changes,
            TotalRegions = ranked.Count,
            Regions = [.. ranked.Take(options.Top ?? ranked.Count)],
        };
    }

    /// <param name="axis">All snapshots.</param>
    /// <param name="empty">Those without edges, ascending.</param>
    public static IEnumerable<string> Warnings(TimeAxis axis, List<int> empty)
    {
        if (axis.Count == 1)
        {
            yield return "All rows fall in one snapshot, so nothing can change. Use a shorter --step.";
        }

        // A first or last snapshot can be empty by design, as when a log ends by removing every edge.
        var gaps = empty.FindAll(snapshot => snapshot > 0 && snapshot < axis.Count - 1);
        if (gaps.Count > 0 && empty.Count < axis.Count)
        {
            yield return $"{Words.Count(gaps.Count, "snapshot has", "snapshots have")} no edges, starting "
                + $"{axis.When(gaps[0])}. Every link counts as down there. "
                + "If the data has gaps, use a longer --step, or --from and --to.";
        }
    }

    public static IEnumerable<int> EmptySnapshots(TemporalGraph graph) =>
        graph.CountEdgesBySnapshot().Index().Where(count => count.Item == 0).Select(count => count.Index);
}
