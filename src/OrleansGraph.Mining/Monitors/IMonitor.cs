namespace OrleansGraph.Mining;

/// <summary>
/// An analysis that follows a live graph. Its state and its cost for a snapshot do not grow with history. What it
/// reports depends on the rows and the options alone: not on how snapshots were grouped into spans, nor on a restart.
/// </summary>
internal interface IMonitor
{
    /// <summary>
    /// Takes in the span that follows the last one, and returns what happened, snapshot by snapshot. The first span may
    /// start anywhere. After an exception, the monitor must be resumed from a checkpoint.
    /// </summary>
    IReadOnlyList<FindingUpdate> Advance(ClosedSpan span, CancellationToken cancellation);

    /// <summary>The whole state, in the form of <see cref="Packing.Version"/>.</summary>
    byte[] Checkpoint();
}

/// <summary>News of one finding, which keeps its id for life. Its snapshot numbers are the live axis's.</summary>
/// <param name="Snapshot">The snapshot whose closing brought the news.</param>
/// <param name="Kind">What happened.</param>
/// <param name="Finding">The finding as it now stands.</param>
internal sealed record FindingUpdate(int Snapshot, AlertKind Kind, Finding Finding)
{
    /// <summary>Whether it is an update by which the finding only spans more quiet snapshots.</summary>
    public bool IsMinor { get; init; }
}
