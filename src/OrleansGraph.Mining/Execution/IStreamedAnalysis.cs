namespace OrleansGraph.Mining;

/// <summary>
/// An analysis that takes a graph span by span, and keeps no rows. Its result is that of a run on the whole graph,
/// however the snapshots were grouped. Snapshots are numbered from the start of the first span.
/// </summary>
internal interface IStreamedAnalysis
{
    /// <summary>
    /// Takes in the span that follows the last one. After an exception, the analysis must be resumed from a checkpoint.
    /// </summary>
    void Add(ClosedSpan span, CancellationToken cancellation);

    /// <summary>The whole state, in the form of <see cref="Packing.Version"/>.</summary>
    byte[] Checkpoint();

    /// <summary>The result, after at least one span.</summary>
    /// <param name="report">The rows of the whole graph.</param>
    /// <param name="cancellation">Stops the work.</param>
    AnalysisResult Finish(ReadReport report, CancellationToken cancellation);
}
