using System.Runtime.InteropServices;
using OrleansGraph.Anomalies;

namespace OrleansGraph.Metrics;

/// <summary>
/// Finds the series in rows of any kind, and reads each from its rows when asked. Nothing is copied, and only a series
/// with a number in the range of time is listed.
/// </summary>
internal sealed class SeriesIndex(Timeline timeline, InputOptions options)
{
    private readonly Dictionary<SeriesName, SeriesRows> inRows = [];
    private readonly Dictionary<(string Metric, bool OnEdges), SnapshotRule> rules = [];
    private readonly List<(SeriesName Name, int Edge)> inGraph = [];
    private TemporalGraph? graph;

    public void Add(VertexSeries readings)
    {
        var metric = readings.HasValues ? SeriesName.Value : SeriesName.Events;
        readings.Pieces.ForEach(piece => RowsOf(new(metric, piece.Vertex, null)).Add(piece));
    }

    public void Add(MetricRows rows)
    {
        foreach (var table in rows.Tables)
        {
            foreach (var member in table.Members.Where(member => member.Source != member.Target))
            {
                var (source, target) = EndsOf(member, rows.Names);
                if (table.Metrics.Length == 0 && !(member.IsEdge && rows.TimeKind == TimeKind.Position))
                {
                    RowsOf(new(SeriesName.Events, source, target)).Add(member, SeriesRows.NoColumn);
                }

                foreach (var (index, metric) in table.Metrics.Index())
                {
                    RowsOf(new(metric, source, target)).Add(member, index + 1);
                }
            }
        }
    }

    /// <summary>Takes the values of a graph's edges as the series of a metric. There can be only one graph.</summary>
    public void Add(TemporalGraph edges, string metric)
    {
        graph = edges;
        for (var edge = 0; edge < edges.EdgeCount; edge++)
        {
            if (HasNumbers(edges.SpellsOf(edge)))
            {
                var (source, target) = edges.NameOf(edge);
                inGraph.Add((new(metric, source, target), edge));
            }
        }
    }

    /// <summary>The series in their order, and what fills an empty list with the readings of one.</summary>
    public (SeriesName[] Series, Action<int, List<Reading>> Read) Finish(CancellationToken cancellation)
    {
        var found = inGraph.ConvertAll(series => new Entry(series.Name, null, series.Edge));
        foreach (var (name, rows) in inRows)
        {
            cancellation.ThrowIfCancellationRequested();
            if (rows.HasNumbers(timeline))
            {
                found.Add(new Entry(name, rows, 0));
            }
        }

        if (inRows.Count > 0)
        {
            RefuseTwoSources();
            found.Sort((a, b) => SeriesName.Order.Compare(a.Name, b.Name));
        }

        return ([.. found.Select(entry => entry.Name)], (series, readings) => Read(found[series], readings));
    }

    private static bool HasNumbers(SpellRange spells)
    {
        foreach (var spell in spells)
        {
            if (!double.IsNaN(spell.Value))
            {
                return true;
            }
        }

        return false;
    }

    private (string Source, string? Target) EndsOf(MemberRows member, NameTable names)
    {
        if (!member.IsEdge)
        {
            return (names[member.Source], null);
        }

        var edge = Edge.Of(names[member.Source], names[member.Target], options.Directed);
        return (edge.Source, edge.Target);
    }

    private SeriesRows RowsOf(SeriesName name)
    {
        var onEdges = name.Target is not null;
        if (!rules.ContainsKey((name.Metric, onEdges)))
        {
            rules[(name.Metric, onEdges)] = SnapshotRule.For(name.Metric, onEdges, options);
        }

        return CollectionsMarshal.GetValueRefOrAddDefault(inRows, name, out _) ??= new SeriesRows();
    }

    private void RefuseTwoSources()
    {
        if (inGraph.Exists(series => inRows.ContainsKey(series.Name)))
        {
            throw new InputException(
                "An edge has unnamed values both in events and in intervals or a log. Give the events' column the "
                + "name of its metric.");
        }
    }

    private void Read(Entry entry, List<Reading> readings)
    {
        if (entry.Rows is not null)
        {
            entry.Rows.Read(timeline, rules[(entry.Name.Metric, entry.Name.Target is not null)], readings);
            return;
        }

        foreach (var (first, last, value) in graph!.SpellsOf(entry.Edge))
        {
            for (var snapshot = first; snapshot <= last && !double.IsNaN(value); snapshot++)
            {
                readings.Add(new Reading(snapshot, SeriesRows.Narrow(value)));
            }
        }
    }

    /// <summary>A series with its rows, or else with its edge in the graph.</summary>
    private readonly record struct Entry(SeriesName Name, SeriesRows? Rows, int Edge);
}
