namespace OrleansGraph;

/// <summary>What was left out or looked wrong when rows were cut into snapshots.</summary>
/// <param name="SelfLoops">The rows that link a vertex to itself.</param>
/// <param name="Outside">The rows outside the range of time.</param>
/// <param name="Log">What was odd in a log of adds and removes.</param>
internal readonly record struct CutTally(long SelfLoops, long Outside, LogTally Log)
{
    public long Skipped => SelfLoops + Outside;

    /// <param name="unreached">The least weight that was asked for, if no edge has it.</param>
    public IEnumerable<string> Warnings(double? unreached)
    {
        if (SelfLoops > 0)
        {
            yield return $"Skipped {Words.Count(SelfLoops, "self-loop")}.";
        }

        foreach (var warning in ReadReport.Outside(Outside))
        {
            yield return warning;
        }

        if (unreached is { } least)
        {
            yield return $"No edge reaches --min-weight {Words.Exact(least)} in any snapshot.";
        }

        foreach (var warning in Log.Warnings())
        {
            yield return warning;
        }
    }
}

/// <summary>What was odd in a log of adds and removes.</summary>
/// <param name="Overlaps">How often an edge was added while present.</param>
/// <param name="StrayRemoves">How often an edge was removed while absent.</param>
/// <param name="CountsOverlaps">Whether an edge that was added twice needed two removes.</param>
internal readonly record struct LogTally(long Overlaps, long StrayRemoves, bool CountsOverlaps)
{
    public IEnumerable<string> Warnings()
    {
        if (Overlaps > 0)
        {
            yield return $"{Words.Count(Overlaps, "add")} named an edge that was already present. " + (CountsOverlaps
                ? "Such an edge stays until each add has its remove; --overlaps ignore ends it at the first."
                : "The next remove ends such an edge; --overlaps count keeps it until each add has its remove.");
        }

        if (StrayRemoves > 0)
        {
            yield return $"Ignored {Words.Count(StrayRemoves, "remove")} of an edge that was absent. "
                + "If it was there from the start, add it at the log's first time.";
        }
    }
}
