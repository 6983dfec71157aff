using OrleansGraph.Anomalies;

namespace OrleansGraph.Metrics;

/// <summary>Cuts the edges, readings and metrics of a dataset into the snapshots of one timeline.</summary>
internal sealed class MetricCutter(Dataset dataset, GraphRows rows, Timeline timeline, CancellationToken cancellation)
{
    private readonly InputOptions options = dataset.Options;
    private readonly SeriesIndex index = new(timeline, dataset.Options);

    /// <summary>The graph of a whole input.</summary>
    public MetricGraph Cut()
    {
        var plain = rows.Edges is null ? null : SnapshotCutter.Cut(dataset, rows.Edges, timeline, cancellation);
        var metrics = AddSeries(plain);
        var links = !rows.HasEdgeMetrics ? plain
            : rows.Edges is null or { Form: EdgeForm.Events } && options.MinWeight is null
                ? MetricLinks.Cut(metrics, timeline, options.Directed, cancellation)
                : SnapshotCutter.Cut(dataset, rows.AsEdges()!, timeline, cancellation);
        return Finish(links, Skipped(plain?.Tally ?? default));
    }

    /// <summary>The graph of a span whose edges, those with metrics included, have been cut already.</summary>
    public MetricGraph Cut(TemporalGraph? links)
    {
        AddSeries(rows.HasEdgeMetrics ? null : links);
        return Finish(links, default);
    }

    /// <param name="plain">The edges that have no metrics.</param>
    /// <returns>The rows of metrics, with any edge events that had to join them.</returns>
    private List<MetricRows> AddSeries(TemporalGraph? plain)
    {
        if (options.CoAccess && rows.HasEdgeMetrics)
        {
            throw new InputException("The rows of a co-access graph have no metrics. Drop --co-access, or them.");
        }

        List<MetricRows> metrics = rows.Metrics is null ? [] : [rows.Metrics];
        if (rows is { HasEdgeMetrics: true, Edges.Form: EdgeForm.Events })
        {
            // Both kinds of row can add to one series.
            metrics.Add(new GraphRows(rows.Edges, null, null).AsMetrics());
        }
        else if (plain is { HasValues: true })
        {
            index.Add(plain, SeriesName.Value);
        }
        else if (plain is { HasTimes: true } && rows.Edges?.Form == EdgeForm.Events)
        {
            index.Add(plain, SeriesName.Events);
        }

        metrics.ForEach(index.Add);
        if (rows.Readings is not null)
        {
            index.Add(rows.Readings);
        }

        return metrics;
    }

    private MetricGraph Finish(TemporalGraph? links, CutTally tally)
    {
        var (series, read) = index.Finish(cancellation);
        var topology = dataset.Find<EdgeRows>(VertexSeries.TopologyPart);
        var network = topology is null ? [] : VertexReadings.EdgesOf(topology, options.Directed);
        var measured = series.Where(name => name.Target is null).Select(name => name.Source).Distinct().ToArray();
        var inNetwork = network.SelectMany(edge => new[] { edge.Source, edge.Target }).ToHashSet();
        var vertices = (links?.Vertices.Count ?? 0) + inNetwork.Union(measured).Count(IsOutsideLinks);
        var edges = (links?.EdgeCount ?? 0L) + network.Count(edge => links is null || links.FindEdge(edge) < 0);
        var unlinked = Array.FindAll(measured, name => !inNetwork.Contains(name) && IsOutsideLinks(name));
        var skipped = dataset.Report.BadRows + tally.Skipped;
        var summary = InputSummary.Of(timeline.Axis, dataset.Report.Rows, skipped, vertices, edges);
        return new MetricGraph(timeline.Axis, summary, series, read)
        {
            Directed = options.Directed,
            Network = network,
            Links = links,
            Warnings =
            [
                .. dataset.Report.Warnings(),
                .. timeline.Warnings,
                .. tally.Warnings(links is { EdgeCount: 0 } ? options.MinWeight : null),
                .. VertexReadings.Mention(topology is null ? [] : unlinked, "readings but no edge in --graph"),
                .. MetricNames.WarningsOnCase(series.Select(name => name.Metric)),
            ],
            Notes = [.. dataset.Notes, .. timeline.Notes],
        };

        bool IsOutsideLinks(string vertex) => links is null || links.FindVertex(vertex) < 0;
    }

    /// <summary>Adds the readings and metrics that are left out to the plain edges that are.</summary>
    private CutTally Skipped(CutTally edges)
    {
        var selfLoops = 0L;
        var outside = rows.Readings?.RowTimes().Sum(times => CountOutside(times)) ?? 0;
        Span<double> buffer = stackalloc double[MemberRows.ChunkRows];
        foreach (var member in rows.Metrics?.Tables.SelectMany(table => table.Members) ?? [])
        {
            if (member.Source == member.Target)
            {
                selfLoops += member.Count;
                continue;
            }

            for (var chunk = 0; chunk < member.Chunks && (options.From ?? options.To) is not null; chunk++)
            {
                outside += CountOutside(member.Read(chunk, 0, buffer));
            }
        }

        return edges with { SelfLoops = edges.SelfLoops + selfLoops, Outside = edges.Outside + outside };
    }

    private long CountOutside(ReadOnlySpan<double> times)
    {
        var outside = 0L;
        foreach (var time in times)
        {
            outside += timeline.SnapshotOf(time) < 0 ? 1 : 0;
        }

        return outside;
    }
}
