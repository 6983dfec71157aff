using MemoryPack;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining;

/// <summary>Counts, span by span, what a result says about the whole of an edge list.</summary>
[MemoryPackable]
internal sealed partial class GraphCensus
{
    /// <summary>Each vertex, numbered in order of arrival.</summary>
    [MemoryPackInclude]
    private Dictionary<string, int> Vertices { get; init; } = [];

    /// <summary>Each edge, as the numbers of its ends in one word.</summary>
    [MemoryPackInclude]
    private HashSet<ulong> Edges { get; init; } = [];

    [MemoryPackInclude]
    private long SelfLoops { get; set; }

    [MemoryPackInclude]
    private double? MinWeight { get; set; }

    /// <param name="span">The next span.</param>
    /// <param name="graph">Its snapshots.</param>
    /// <param name="isFirst">Whether it is the first, which also counts the intervals that began before it.</param>
    public void Add(ClosedSpan span, TemporalGraph graph, bool isFirst)
    {
        var numbers = graph.Vertices
            .Select(name => Vertices.TryAdd(name, Vertices.Count) ? Vertices.Count - 1 : Vertices[name])
            .ToArray();
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            var (source, target) = graph.EndsOf(edge);

            // An odd multiplier is a bijection, and keeps the two halves from cancelling in the hash.
            Edges.Add((((ulong)numbers[source] << 32) | (uint)numbers[target]) * 0x9E3779B97F4A7C15);
        }

        MinWeight = span.Rows.Options.MinWeight;
        if (!span.Rows.Options.CoAccess && GraphRows.EdgesOf(span.Rows) is { } rows)
        {
            CountSelfLoops(rows, Timeline.Of(span), isFirst);
        }
    }

    public (InputSummary Input, IEnumerable<string> Warnings) Summarise(TimeAxis axis, ReadReport report, LogTally log)
    {
        var tally = new CutTally(SelfLoops, 0, log);
        return (
            InputSummary.Of(axis, report.Rows, report.BadRows + tally.Skipped, Vertices.Count, Edges.Count),
            report.Warnings().Concat(tally.Warnings(Edges.Count == 0 ? MinWeight : null)));
    }

    private void CountSelfLoops(EdgeRows rows, Timeline timeline, bool isFirst)
    {
        for (var entry = 0; entry < rows.Entries; entry++)
        {
            var (source, target) = rows.EndsOf(entry);
            var (count, stride) = rows.RepeatsOf(entry);
            for (var repeat = 0; source == target && repeat < count; repeat++)
            {
                var time = timeline.Convert(rows.TimeOf(entry) + (repeat * stride));
                SelfLoops += (isFirst || time >= timeline.From) && time < timeline.To ? 1 : 0;
            }
        }
    }
}
