using OrleansGraph.Anomalies;
using OrleansGraph.Metrics;
using OrleansGraph.Patterns;

namespace OrleansGraph;

/// <summary>Who is linked to whom, and when, in any kind of dataset that has links.</summary>
internal static class LinkGraph
{
    /// <summary>
    /// The network of readings is present throughout, and a labelled edge at its time. Null if there are no links.
    /// </summary>
    public static TemporalGraph? Of(Dataset dataset, CancellationToken cancellation)
    {
        var rows = GraphRows.Of(dataset);
        if (rows.MeasuredVertices().Any() || (rows.HasEdges && dataset.Parts.Contains(VertexSeries.TopologyPart)))
        {
            return Join(MetricGraph.From(dataset, rows, cancellation), rows.MeasuredVertices());
        }

        var edges = rows.AsEdges() ?? EdgesOf(dataset.Find<LabelledRows>(LabelledRows.Part));
        return edges is null ? null : TemporalGraph.From(dataset, edges, cancellation);
    }

    private static EdgeRows? EdgesOf(LabelledRows? labelled)
    {
        if (labelled is null)
        {
            return null;
        }

        var rows = new EdgeRows(EdgeForm.Events, labelled.TimeKind, hasValues: false)
        {
            Positions = labelled.Positions,
        };
        labelled.Links.ForEach(row =>
            rows.Add(labelled.Texts[row.Link.Source], labelled.Texts[row.Link.Target], row.Time));
        return rows;
    }

    /// <summary>The links and the fixed network of a graph as one, with the vertices that have only readings.</summary>
    private static TemporalGraph Join(MetricGraph graph, IEnumerable<string> measured)
    {
        var links = graph.Links;
        var network = graph.Network.ToHashSet();
        var linked = Enumerable.Range(0, links?.EdgeCount ?? 0).Select(edge => links!.NameOf(edge));
        var edges = linked.Union(network).Order(Edge.Order).ToList();
        var ends = edges.SelectMany(edge => new[] { edge.Source, edge.Target });
        string[] names = [.. ends.Union(measured).Order(StringComparer.Ordinal)];
        var table = new EdgeTable();
        foreach (var edge in edges)
        {
            if (network.Contains(edge))
            {
                table.AddSpell(new Spell(0, graph.Axis.Count - 1, 1));
            }
            else
            {
                foreach (var spell in links!.SpellsOf(links.FindEdge(edge)))
                {
                    table.AddSpell(spell);
                }
            }

            table.EndEdge(Readings.IndexOf(names, edge.Source), Readings.IndexOf(names, edge.Target));
        }

        return new TemporalGraph(names, table, graph.Axis, graph.Summary) { Directed = graph.Directed };
    }
}
