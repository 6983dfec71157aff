using System.Runtime.InteropServices;

namespace OrleansGraph;

/// <summary>Cuts the rows of an edge list into snapshots, and counts those that it leaves out.</summary>
internal sealed class SnapshotCutter
{
    private readonly EdgeForm form;
    private readonly Timeline timeline;
    private readonly bool bipartite;
    private readonly SpellAggregator aggregator;
    private readonly LinkLog? log;
    private readonly EdgeTable table = new();
    private readonly List<Spell> spells = [];
    private long selfLoops;
    private long outside;

    private SnapshotCutter(EdgeForm form, Timeline timeline, InputOptions options, LinkLog? log)
    {
        this.form = form;
        this.timeline = timeline;
        this.log = log;
        bipartite = options.CoAccess;
        aggregator = new SpellAggregator(options.Aggregate, bipartite ? null : options.MinWeight);
    }

    public static TemporalGraph Cut(Dataset dataset, EdgeRows rows, Timeline timeline, CancellationToken cancellation)
    {
        var options = dataset.Options;
        var directed = options.Directed || options.CoAccess;
        var groups = new EdgeGroups(rows, directed, dataset.Threads, rows.ArePlainEvents ? timeline : null);
        var log = rows.Form == EdgeForm.Log ? LinkLog.For(groups, options.Overlaps, cancellation) : null;
        var cutter = new SnapshotCutter(rows.Form, timeline, options, log);
        if (rows.ArePlainEvents)
        {
            cutter.AddEvents(groups, options, Shares.For(rows.Entries, dataset.Threads), cancellation);
        }
        else
        {
            groups.Visit(cutter.AddEdge, cancellation);
        }

        var table = options.CoAccess
            ? CoAccess.Project(cutter.table, groups.Names.Length, options.MinWeight ?? 1, cancellation)
            : cutter.table;
        var names = table.DropUnusedVertices(groups.Names, rows.Declared.Select(vertex => rows.Names[vertex]));
        var tally = new CutTally(cutter.selfLoops, cutter.outside, log?.Tally ?? default);
        var skipped = dataset.Report.BadRows + tally.Skipped;
        var warnings = tally.Warnings(table.Count == 0 ? options.MinWeight : null);
        var summary = InputSummary.Of(timeline.Axis, dataset.Report.Rows, skipped, names.Length, table.Count);
        return new TemporalGraph(names, table, timeline.Axis, summary)
        {
            Directed = options.Directed,
            HasValues = rows.HasValues,
            HasTimes = rows.TimeKind != TimeKind.Position,
            Tally = tally,
            Warnings = [.. dataset.Report.Warnings(), .. timeline.Warnings, .. warnings],
            Notes = [.. dataset.Notes, .. timeline.Notes],
        };
    }

    /// <summary>Each share of the sources fills a table of its own, and the first share's is the whole one.</summary>
    private void AddEvents(EdgeGroups groups, InputOptions options, int shares, CancellationToken cancellation)
    {
        var counters = new EventCounter[shares];
        Shares.Run(shares, share =>
        {
            var counter = counters[share] = new EventCounter(share == 0 ? table : new EdgeTable(), options);
            var end = groups.FirstSourceOf(share + 1, shares);
            for (var source = groups.FirstSourceOf(share, shares); source < end; source++)
            {
                cancellation.ThrowIfCancellationRequested();
                counter.Add(source, groups.KeysOf(source));
            }
        });
        foreach (var counter in counters)
        {
            selfLoops += counter.SelfLoops;
            outside += counter.Outside;
            if (counter.Table != table)
            {
                table.Append(counter.Table);
            }
        }
    }

    private void AddEdge(int source, int target, Span<EdgeRow> rows)
    {
        if (source == target && !bipartite)
        {
            selfLoops += rows.Length;
            return;
        }

        spells.Clear();
        foreach (var row in log is null ? rows : log.ToIntervals(rows))
        {
            if (SpellOf(row) is { } spell)
            {
                spells.Add(spell);
            }
            else if (log is null)
            {
                outside++;
            }
        }

        table.Add(source, target, aggregator.Combine(CollectionsMarshal.AsSpan(spells)));
    }

    private Spell? SpellOf(in EdgeRow row)
    {
        if (form == EdgeForm.Events || row.Extent == row.Time)
        {
            var snapshot = timeline.SnapshotOf(row.Time);
            return snapshot < 0 ? null : new Spell(snapshot, snapshot, row.Value);
        }

        var start = Math.Max(timeline.Convert(row.Time), timeline.From);
        var end = Math.Min(timeline.Convert(row.Extent), timeline.To);
        return start < end && end > timeline.Axis.Boundary(0)
            ? new Spell(timeline.Axis.SnapshotAt(start), timeline.Axis.SnapshotBefore(end), row.Value)
            : null;
    }
}
