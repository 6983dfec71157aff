using OrleansGraph.Anomalies;

namespace OrleansGraph.Metrics;

/// <summary>
/// Rows of named metrics, at vertices and on edges, in no particular order. Each set of metrics has a table of its own,
/// so rows cost by the metrics that they have.
/// </summary>
internal sealed class MetricRows(TimeKind timeKind) : IRows<MetricRows>, ITimedRows
{
    /// <summary>The name of a dataset's part that holds them.</summary>
    public const string Part = "metrics";

    private readonly OrderedDictionary<string, MetricTable> tables = [];
    private readonly HashSet<string> metricNames = [];

    public TimeKind TimeKind => timeKind;

    public string Shape => "named metrics";

    /// <summary>The names of the vertices.</summary>
    public NameTable Names { get; } = new();

    public IEnumerable<MetricTable> Tables => tables.Values;

    /// <summary>For input without times, the number of snapshots.</summary>
    public int Positions { get; set; }

    public static MetricRows Decode(IEnumerable<byte[]> pieces) => MetricSegments.Decode(pieces);

    public IEnumerable<byte[]> Encode() => MetricSegments.Encode(this);

    public bool HasRows(bool onEdges) => Tables.Any(table => table.HasRows(onEdges));

    /// <summary>The table for rows of some metrics. See <see cref="MetricTable"/>.</summary>
    /// <exception cref="InputException">A name is empty or too long, or there are too many.</exception>
    public MetricTable TableOf(string[] metrics, bool hasValue)
    {
        if (metrics.Select(MetricNames.ProblemWith).FirstOrDefault(problem => problem is not null) is { } problem)
        {
            throw new InputException(problem);
        }

        var key = (hasValue ? "+" : "-") + string.Concat(metrics.Select(name => $"{(char)name.Length}{name}"));
        if (!tables.TryGetValue(key, out var table))
        {
            metricNames.UnionWith(metrics);
            MetricNames.RefuseTooMany(Math.Max(metricNames.Count, metrics.Length));
            table = new MetricTable(metrics, hasValue);
            tables.Add(key, table);
        }

        return table;
    }

    /// <summary>Adds one reading at a vertex, or on an edge if it has a target. NaN is a missing one.</summary>
    /// <exception cref="InputException">The metric has a bad name, or the reading is infinite.</exception>
    public void Add(string source, string? target, double time, string metric, double value)
    {
        if (double.IsInfinity(value))
        {
            throw new InputException("its value is infinite.");
        }

        var table = TableOf([metric], hasValue: true);
        table.Add(Names.Intern(source), target is null ? MemberRows.NoTarget : Names.Intern(target), [time, value]);
    }

    /// <summary>Adds edge events, readings or other metrics, whose times are of the same kind.</summary>
    /// <exception cref="InputException">They are intervals or a log.</exception>
    public void Add(ITimedRows rows)
    {
        switch (rows)
        {
            case EdgeRows { Form: EdgeForm.Events } edges:
                AddEvents(edges);
                break;
            case VertexSeries series:
                AddReadings(series);
                break;
            case MetricRows other:
                Copy(other, (_, _) => true, time => time);
                Positions = Math.Max(Positions, other.Positions);
                break;
            default:
                throw new InputException(
                    $"One table or live graph cannot hold {rows.Shape} beside readings or metrics. Give the edges as "
                    + "events with one time each, or keep them apart.");
        }
    }

    public IEnumerable<(double Time, double End)> Spans() =>
        TimeBlocks().SelectMany(block => block.ToArray()).Select(time => (time, time));

    /// <summary>The time of each row. A block is valid until the next is asked for.</summary>
    public IEnumerable<ReadOnlyMemory<double>> TimeBlocks()
    {
        var buffer = new double[MemberRows.ChunkRows];
        foreach (var member in Tables.SelectMany(table => table.Members))
        {
            for (var chunk = 0; chunk < member.Chunks; chunk++)
            {
                yield return buffer.AsMemory(0, member.Read(chunk, 0, buffer).Length);
            }
        }
    }

    public ITimedRows Select(Func<double, double, bool> keep, TimeKind kind, Func<double, double> retime)
    {
        var chosen = new MetricRows(kind);
        chosen.Copy(this, keep, retime);
        return chosen;
    }

    private void Copy(MetricRows from, Func<double, double, bool> keep, Func<double, double> retime)
    {
        foreach (var table in from.Tables)
        {
            var own = TableOf(table.Metrics, table.HasValue);
            var copy = new double[table.Metrics.Length + 1];
            foreach (var member in table.Members)
            {
                var source = Names.Intern(from.Names.BytesOf(member.Source));
                var target = member.IsEdge ? Names.Intern(from.Names.BytesOf(member.Target)) : MemberRows.NoTarget;
                foreach (var row in member.Rows().Where(row => keep(row.Span[0], row.Span[0])))
                {
                    row.CopyTo(copy);
                    copy[0] = retime(copy[0]);
                    own.Add(source, target, copy);
                }
            }
        }
    }

    private void AddEvents(EdgeRows edges)
    {
        var table = PlainTable(edges.HasValues);
        var ids = Enumerable.Range(0, edges.Names.Count).Select(id => Names.Intern(edges.Names.BytesOf(id))).ToArray();
        foreach (var row in edges.All())
        {
            table.Add(ids[row.Source], ids[row.Target], edges.HasValues ? [row.Time, row.Value] : [row.Time]);
        }

        Positions = Math.Max(Positions, edges.Positions);
    }

    private void AddReadings(VertexSeries series)
    {
        var table = PlainTable(series.HasValues);
        foreach (var (name, times, values, _) in series.Pieces)
        {
            var vertex = Names.Intern(name);
            for (var row = 0; row < times.Length; row++)
            {
                table.Add(vertex, MemberRows.NoTarget, series.HasValues ? [times[row], values[row]] : [times[row]]);
            }
        }

        Positions = Math.Max(Positions, series.Positions);
    }

    private MetricTable PlainTable(bool hasValues) => TableOf(hasValues ? [SeriesName.Value] : [], hasValues);
}
