using MemoryPack;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining;

/// <summary>Cuts the edges of consecutive spans into snapshots. Of a log, it remembers the edges that are up.</summary>
[MemoryPackable]
internal sealed partial class SpanCutter
{
    /// <summary>What was odd in the log so far.</summary>
    public LogTally Log { get; private set; }

    [MemoryPackInclude]
    private bool HasValues { get; set; }

    [MemoryPackInclude]
    private List<OpenLink> Up { get; set; } = [];

    /// <summary>The graph of the span, with its snapshots numbered from 0.</summary>
    public TemporalGraph Cut(ClosedSpan span, CancellationToken cancellation)
    {
        var timeline = Timeline.Of(span);
        var rows = GraphRows.EdgesOf(span.Rows);
        HasValues = rows?.HasValues ?? HasValues;
        if (rows is null || rows.Form == EdgeForm.Log)
        {
            rows = ToIntervals(rows, span, timeline, cancellation);
        }

        return SnapshotCutter.Cut(span.Rows, rows, timeline, cancellation);
    }

    /// <summary>Only the end shows whether all adds have their removes, so overlaps count only if asked.</summary>
    private EdgeRows ToIntervals(EdgeRows? log, ClosedSpan span, Timeline timeline, CancellationToken cancellation)
    {
        var options = span.Rows.Options;
        var groups = new EdgeGroups(WithOpenLinks(log, span, timeline), options.Directed || options.CoAccess);
        var links = new LinkLog(options.Overlaps == Overlaps.Count);
        var intervals = new EdgeRows(EdgeForm.Intervals, span.Axis.Kind, HasValues);
        intervals.Declare(log?.Declared.Select(vertex => log.Names[vertex]) ?? []);

        // An edge that comes in with several adds looks like overlaps that were counted before.
        var recounted = Up.Sum(link => link.Depth - 1L);
        Up = [];
        groups.Visit(AddEdge, cancellation);
        Log = links.Tally with
        {
            Overlaps = Log.Overlaps + links.Tally.Overlaps - recounted,
            StrayRemoves = Log.StrayRemoves + links.Tally.StrayRemoves,
        };
        return intervals;

        void AddEdge(int source, int target, Span<EdgeRow> rows)
        {
            if (source == target && !options.CoAccess)
            {
                return;
            }

            var own = links.ToIntervals(rows);
            foreach (var row in own)
            {
                intervals.Add(groups.Names[source], groups.Names[target], row.Time, row.Extent, row.Value);
            }

            if (links.Depth > 0)
            {
                Up.Add(new(groups.Names[source], groups.Names[target], links.Depth, own[^1].Value));
            }
        }
    }

    /// <summary>The span's own rows, after one row for each edge that is up, which stands for all its adds.</summary>
    private EdgeRows WithOpenLinks(EdgeRows? log, ClosedSpan span, Timeline timeline)
    {
        var rows = new EdgeRows(EdgeForm.Log, span.Axis.Kind, HasValues);
        Up.ForEach(link => rows.Add(link.Source, link.Target, double.NegativeInfinity, link.Depth, link.Value));
        for (var entry = 0; entry < log?.Entries; entry++)
        {
            if (log[entry] is var row && timeline.SnapshotOf(row.Time) >= 0)
            {
                rows.Add(log.Names[row.Source], log.Names[row.Target], row.Time, row.Extent, row.Value);
            }
        }

        return rows;
    }
}

/// <summary>An edge of a log that is up, with the removes that it needs to go down.</summary>
[MemoryPackable]
internal sealed partial record OpenLink(string Source, string Target, int Depth, double Value);
