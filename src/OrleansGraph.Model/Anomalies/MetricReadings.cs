using OrleansGraph.Metrics;

namespace OrleansGraph.Anomalies;

/// <summary>One named metric of a graph as readings on a fixed network.</summary>
internal static class MetricReadings
{
    /// <summary>The network of a metric at vertices is every edge that the graph ever has, without direction.</summary>
    public static Readings Of(MetricGraph graph, MetricChoice choice)
    {
        var chosen = Enumerable.Range(0, graph.Series.Length).Where(at => choice.Includes(graph.Series[at])).ToArray();
        if (chosen.Length == 0)
        {
            throw new InputException(
                $"The metric {Words.Quote(choice.Metric!)} has no reading. Check its cells, --from and --to.");
        }

        var series = Array.ConvertAll(chosen, at => graph.Series[at]);
        var edges = choice.OnEdges
            ? Array.ConvertAll(series, name => new Edge(name.Source, name.Target!))
            : NetworkOf(graph.Network, graph.Links);
        if (edges.Length == 0)
        {
            throw new InputException("Readings at vertices need their network. Give it with --graph.");
        }

        var linked = edges.SelectMany(edge => new[] { edge.Source, edge.Target });
        string[] names = [.. linked.Union(series.Select(name => name.Source)).Order(StringComparer.Ordinal)];
        var ends = Array.ConvertAll(edges, e => (Readings.IndexOf(names, e.Source), Readings.IndexOf(names, e.Target)));
        var seriesOf = chosen.Index().ToDictionary(
            own => choice.OnEdges ? own.Index : Readings.IndexOf(names, series[own.Index].Source), own => own.Item);
        return new Readings(names, ends, !choice.OnEdges, graph.Axis, CopyMember)
        {
            Summary = graph.Summary with { Vertices = names.Length, Edges = ends.Length },
            Warnings = [.. graph.Warnings, .. choice.Warnings],
            Notes = graph.Notes,
            AreCounts = choice.IsCount,
            Directed = choice.OnEdges && graph.Directed,
        };

        void CopyMember(int member, Span<float> copy) =>
            Copy(graph, seriesOf.GetValueOrDefault(member, -1), choice, copy);
    }

    /// <summary>The edges of a fixed network and of all snapshots, without direction, in order.</summary>
    public static Edge[] NetworkOf(IEnumerable<Edge> network, TemporalGraph? links) =>
    [
        .. Enumerable.Range(0, links?.EdgeCount ?? 0).Select(edge => links!.NameOf(edge))
            .Concat(network)
            .Select(edge => Edge.Undirected(edge.Source, edge.Target))
            .Distinct()
            .Order(Edge.Order),
    ];

    /// <summary>Writes the reading of a series in each snapshot. The series -1 has none.</summary>
    public static void Copy(MetricGraph graph, int series, MetricChoice choice, Span<float> copy)
    {
        copy.Fill(choice.IsCount ? 0 : float.NaN);
        if (series < 0)
        {
            return;
        }

        var readings = new List<Reading>();
        graph.Read(series, readings);
        foreach (var (snapshot, value) in readings)
        {
            copy[snapshot] = value;
        }
    }
}
