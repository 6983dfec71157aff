using OrleansGraph.Anomalies;

namespace OrleansGraph.Metrics;

/// <summary>The parts of a dataset that are about a graph's edges and vertices. Any of them may be absent.</summary>
/// <param name="Edges">Edges with at most an unnamed value.</param>
/// <param name="Readings">Unnamed readings or events at vertices.</param>
/// <param name="Metrics">Named metrics.</param>
internal sealed record GraphRows(EdgeRows? Edges, VertexSeries? Readings, MetricRows? Metrics)
{
    /// <summary>The names of these parts.</summary>
    public static string[] Parts { get; } = [EdgeRows.Part, VertexSeries.Part, MetricRows.Part];

    /// <summary>The parts that there are.</summary>
    public IEnumerable<ITimedRows> All => new ITimedRows?[] { Edges, Readings, Metrics }.OfType<ITimedRows>();

    public bool HasEdges => Edges is not null || HasEdgeMetrics;

    public bool HasEdgeMetrics => Metrics?.HasRows(onEdges: true) == true;

    /// <summary>The kind of time, in which all parts must agree.</summary>
    public TimeKind TimeKind => All.Select(rows => rows.TimeKind).Distinct().ToList() switch
    {
        [var only] => only,
        [] => throw new InputException("The input has no edges or readings."),
        _ => throw new InputException("The rows have different kinds of time. Give all dates, or all plain numbers."),
    };

    /// <summary>For input without times, the number of snapshots.</summary>
    public int Positions =>
        Math.Max(Edges?.Positions ?? 0, Math.Max(Readings?.Positions ?? 0, Metrics?.Positions ?? 0));

    /// <summary>Finds the parts. Stored ones are decoded at each call.</summary>
    public static GraphRows Of(Dataset dataset) => new(
        dataset.Find<EdgeRows>(EdgeRows.Part),
        dataset.Find<VertexSeries>(VertexSeries.Part),
        dataset.Find<MetricRows>(MetricRows.Part));

    /// <summary>As <see cref="AsEdges"/>, without decoding unnamed readings.</summary>
    public static EdgeRows? EdgesOf(Dataset dataset) =>
        new GraphRows(dataset.Find<EdgeRows>(EdgeRows.Part), null, dataset.Find<MetricRows>(MetricRows.Part)).AsEdges();

    /// <summary>Gives the parts to a dataset that has none of them.</summary>
    public Dataset AddTo(Dataset dataset)
    {
        dataset = Edges is null ? dataset : dataset.With(EdgeRows.Part, Edges);
        dataset = Readings is null ? dataset : dataset.With(VertexSeries.Part, Readings);
        return Metrics is null ? dataset : dataset.With(MetricRows.Part, Metrics);
    }

    /// <summary>The vertices that have rows of their own, with repeats.</summary>
    public IEnumerable<string> MeasuredVertices()
    {
        var members = Metrics?.Tables.SelectMany(table => table.Members).Where(member => !member.IsEdge) ?? [];
        return members.Select(member => Metrics!.Names[member.Source])
            .Concat(Readings?.Pieces.Select(piece => piece.Vertex) ?? []);
    }

    public MetricUse[] Uses() => [.. All.SelectMany(MetricUse.Of).Distinct()];

    /// <summary>Applies the time rules to all parts together.</summary>
    public Timeline Date(InputOptions options)
    {
        if (TimeKind == TimeKind.Position)
        {
            return Timeline.OfPositions(Positions, options);
        }

        var times = (Edges?.TimeBlocks() ?? [])
            .Concat(Readings?.RowTimes().Select(block => (ReadOnlyMemory<double>)block) ?? [])
            .Concat(Metrics?.TimeBlocks() ?? []);
        return Timeline.Of(TimeKind, times, options, Edges?.EndBlocks(), Edges is { Form: not EdgeForm.Events });
    }

    /// <summary>All parts as one, which is how a batch of a live graph holds them.</summary>
    /// <exception cref="InputException">There are intervals or a log among them.</exception>
    public MetricRows AsMetrics()
    {
        var joined = new MetricRows(TimeKind);
        foreach (var rows in All)
        {
            joined.Add(rows);
        }

        return joined;
    }

    /// <summary>
    /// Every row about an edge, for an analysis that knows no metrics, or null if there is none. A row of metrics is a
    /// sighting of its edge, with the value 1 unless it has a value column.
    /// </summary>
    public EdgeRows? AsEdges()
    {
        if (!HasEdgeMetrics)
        {
            return Edges;
        }

        var tables = Metrics!.Tables.Where(table => table.HasRows(onEdges: true)).ToList();
        var hasValues = Edges?.HasValues == true || tables.Exists(table => table.HasValue);
        var joined = new EdgeRows(Edges?.Form ?? EdgeForm.Events, TimeKind, hasValues) { Positions = Positions };
        if (Edges is not null)
        {
            joined.Declare(Edges.Declared.Select(vertex => Edges.Names[vertex]));
            foreach (var row in Edges.All())
            {
                joined.Add(Edges.Names[row.Source], Edges.Names[row.Target], row.Time, row.Extent, row.Value);
            }
        }

        foreach (var table in tables)
        {
            foreach (var member in table.Members.Where(member => member.IsEdge))
            {
                AddSightings(joined, member, table.HasValue);
            }
        }

        return joined;
    }

    /// <summary>
    /// The rows at vertices that have a value column, or else those that have no metric, for an analysis that knows no
    /// metrics. Null if there are neither.
    /// </summary>
    public VertexSeries? AsReadings()
    {
        var tables = Metrics?.Tables.Where(table => table.HasRows(onEdges: false)).ToList() ?? [];
        var hasValues = Readings?.HasValues ?? tables.Exists(table => table.HasValue);
        tables.RemoveAll(table => hasValues ? !table.HasValue : table.Metrics.Length > 0);
        if (tables.Count == 0)
        {
            return Readings;
        }

        var joined = new VertexSeries(TimeKind, hasValues) { Positions = Positions };
        joined.Pieces.AddRange(Readings?.Pieces ?? []);
        var buffer = new double[MemberRows.ChunkRows];
        foreach (var member in tables.SelectMany(table => table.Members).Where(member => !member.IsEdge))
        {
            for (var chunk = 0; chunk < member.Chunks; chunk++)
            {
                double[] times = [.. member.Read(chunk, 0, buffer)];
                double[] values = hasValues ? [.. member.Read(chunk, 1, buffer)] : [];
                joined.Pieces.Add(new SeriesPiece(Metrics!.Names[member.Source], times, values));
            }
        }

        return joined;
    }

    /// <summary>Among intervals, a sighting is one of no length. In a log, it is an add and a remove at once.</summary>
    private void AddSightings(EdgeRows joined, MemberRows member, bool hasValue)
    {
        var source = joined.Names.Intern(Metrics!.Names.BytesOf(member.Source));
        var target = joined.Names.Intern(Metrics.Names.BytesOf(member.Target));
        foreach (var cells in member.Rows())
        {
            var time = cells.Span[0];
            var row = new EdgeRow(source, target, time, time, hasValue ? cells.Span[1] : 1);
            if (joined.Form == EdgeForm.Log)
            {
                joined.Add(row with { Extent = 1 });
                row = row with { Extent = -1 };
            }

            joined.Add(row);
        }
    }
}
