using System.Runtime.InteropServices;

namespace OrleansGraph.Anomalies;

/// <summary>Cuts readings taken at vertices into snapshots, and joins them to their network.</summary>
internal static class VertexReadings
{
    public static Readings Cut(Dataset dataset, VertexSeries series, CancellationToken cancellation)
    {
        var options = dataset.Options;
        options.Validate();
        if (options.CoAccess || options.MinWeight is not null)
        {
            throw new InputException("--co-access and --min-weight are for readings on edges. Drop them, or --graph.");
        }

        var edges = EdgesOf(dataset.Find<EdgeRows>(VertexSeries.TopologyPart)
            ?? throw new InputException("Readings at vertices need their network. Give it with --graph."));
        var pieces = series.Pieces.ToLookup(piece => piece.Vertex);
        var linked = edges.SelectMany(edge => new[] { edge.Source, edge.Target }).ToHashSet();
        string[] names = [.. linked.Union(pieces.Select(own => own.Key)).Order(StringComparer.Ordinal)];
        var unlinked = Array.FindAll(names, name => !linked.Contains(name));
        var unread = Array.FindAll(names, name => !pieces.Contains(name));
        if (unlinked.Length == pieces.Count && unread.Length > 0)
        {
            throw new InputException(
                $"No vertex of the readings, such as {Words.Quote(unlinked[0])}, is in --graph, which has names like "
                + $"{Words.Quote(unread[0])}. Give both the same names.");
        }

        var timeline = series.Date(options);
        Readings.RefuseSize(names.Length, timeline.Axis.Count);
        dataset.Memory.Require(names.Length, timeline.Axis.Count, sizeof(float));
        var values = Array.ConvertAll(
            names, name => Combine(pieces[name], series.HasValues, timeline, options.Aggregate, cancellation));
        var outside = series.RowTimes().Sum(times => times.LongCount(time => timeline.SnapshotOf(time) < 0));
        var ends = Array.ConvertAll(edges, e => (Readings.IndexOf(names, e.Source), Readings.IndexOf(names, e.Target)));
        var (rows, skipped) = (dataset.Report.Rows, dataset.Report.BadRows + outside);
        return new Readings(names, ends, atVertices: true, timeline.Axis, (vertex, copy) => values[vertex].CopyTo(copy))
        {
            Summary = InputSummary.Of(timeline.Axis, rows, skipped, names.Length, ends.Length),
            Warnings =
            [
                .. dataset.Report.Warnings(),
                .. timeline.Warnings,
                .. ReadReport.Outside(outside),
                .. Mention(unlinked, "readings but no edge in --graph"),
                .. Mention(series.HasValues ? unread : [], "an edge in --graph but no readings"),
            ],
            Notes = [.. dataset.Notes, .. timeline.Notes],
            AreCounts = !series.HasValues,
        };
    }

    /// <summary>The distinct edges of a network, in order, without self-loops.</summary>
    public static Edge[] EdgesOf(EdgeRows rows, bool directed = false) =>
    [
        .. Enumerable.Range(0, rows.Entries).Select(rows.EndsOf).Where(ends => ends.Source != ends.Target)
            .Select(ends => Edge.Of(rows.Names[ends.Source], rows.Names[ends.Target], directed))
            .Distinct().Order(Edge.Order),
    ];

    /// <summary>The reading of one vertex in each snapshot.</summary>
    public static float[] Combine(
        IEnumerable<SeriesPiece> pieces,
        bool hasValues,
        Timeline timeline,
        Aggregate aggregate,
        CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var spells = new List<Spell>(pieces.Sum(piece => piece.Times.Length));
        foreach (var (_, times, values, _) in pieces)
        {
            for (var index = 0; index < times.Length; index++)
            {
                if (timeline.SnapshotOf(times[index]) is >= 0 and var snapshot)
                {
                    spells.Add(new Spell(snapshot, snapshot, hasValues ? values[index] : 1));
                }
            }
        }

        var series = new float[timeline.Axis.Count];
        Array.Fill(series, hasValues ? float.NaN : 0);
        foreach (var spell in new SpellAggregator(aggregate, null).Combine(CollectionsMarshal.AsSpan(spells)))
        {
            series.AsSpan(spell.First..(spell.Last + 1)).Fill(Readings.Narrow(spell.Value));
        }

        return series;
    }

    /// <summary>The warning, if one is due, that some vertices have something.</summary>
    public static string[] Mention(string[] vertices, string what) => vertices switch
    {
        [] => [],
        [var only] => [$"Vertex {Words.Quote(only)} has {what}."],
        _ => [$"{Words.Number(vertices.Length)} vertices, such as {Words.Quote(vertices[0])}, have {what}."],
    };
}
