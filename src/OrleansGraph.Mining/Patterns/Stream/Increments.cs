using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>What patterns and drift do alike with the increments of a stream.</summary>
internal static class Increments
{
    /// <summary>Increments are planned so many at a time, so that few are left to skip when the time is up.</summary>
    private const int Batch = 256;

    public static IEnumerable<int> Next(LabelledGraph graph, int done) =>
        Enumerable.Range(done, Math.Min(Batch, graph.Axis.Count - done));

    /// <param name="graph">The stream.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="cutAfter">If the time budget ran out, the increments that had been mined by then.</param>
    public static IEnumerable<string> Warnings(LabelledGraph graph, SearchOptions options, int? cutAfter)
    {
        if (options.NoBoundary && Enumerable.Range(0, graph.Links.Length).Count(graph.Spans) is var ignored and > 0)
        {
            yield return $"--no-boundary ignored {Words.Count(ignored, "edge")} to vertices of earlier increments.";
        }

        if (cutAfter is { } mined)
        {
            var when = graph.Axis.Count == 1
                ? ""
                : $" after {Words.Number(mined)} of {Words.Number(graph.Axis.Count)} increments";
            yield return $"The time budget ran out{when}. This is the best so far, and another run may differ.";
        }
    }
}
