using OrleansGraph.Patterns;

namespace OrleansGraph.Reports;

/// <summary>Patterns and medians as graph tools take them.</summary>
internal static class PatternsExport
{
    /// <summary>The whole graph, with each pattern marked on those parts of its instances that the input has.</summary>
    public static GraphExport Of(Dataset dataset, PatternsResult result)
    {
        var graph = LabelledGraph.From(dataset);
        var last = graph.Axis.Count - 1;
        var export = new GraphExport(last == 0 ? null : graph.Axis, graph.Links.Any(link => link.Directed));
        var (names, links) = (new HashSet<string?>(), new HashSet<(Edge, string)>());
        foreach (var (name, label, _, increment) in graph.Vertices)
        {
            names.Add(name);
            AddSpan(export.Vertex(name, graph.Labels[label]), increment);
        }

        foreach (var (increment, link) in graph.TimedLinks)
        {
            var edge = new Edge(graph.Vertices[link.Source].Name, graph.Vertices[link.Target].Name);
            links.Add((edge, graph.Labels[link.Label]));
            AddSpan(export.Link(edge, graph.Labels[link.Label]), increment);
        }

        foreach (var (index, pattern) in result.Patterns.Concat(result.Predefined).Index())
        {
            foreach (var instance in pattern.Instances.Concat(pattern.NegativeInstances))
            {
                Mark(index + 1, pattern, instance);
            }
        }

        return export;

        void AddSpan(ExportMarks marks, int first)
        {
            if (last > 0)
            {
                marks.AddSpan(first, last);
            }
        }

        void Mark(int rank, RecurringPattern pattern, IReadOnlyList<string?> instance)
        {
            foreach (var name in instance.Where(names.Contains))
            {
                export.Vertex(name!).Add(rank, pattern);
            }

            foreach (var (source, target, label, directed) in pattern.Edges)
            {
                if (instance[source] is { } from && instance[target] is { } to)
                {
                    var edge = directed || links.Contains((new(from, to), label)) ? new Edge(from, to) : new(to, from);
                    if (links.Contains((edge, label)))
                    {
                        export.Mark(edge, rank, pattern, label);
                    }
                }
            }
        }
    }

    /// <summary>Each median as a graph of its own, present during its group of increments.</summary>
    public static GraphExport Of(Dataset dataset, DriftResult result)
    {
        var directed = result.Medians.Any(median => median.Edges.Any(edge => edge.Directed));
        var export = new GraphExport(LabelledGraph.From(dataset).Axis, directed);
        foreach (var (index, median) in result.Medians.Index())
        {
            var names = median.Vertices.Select((_, vertex) => $"{median.Id}/{Words.Exact(vertex)}").ToList();
            var parts = names.Zip(median.Vertices, export.Vertex)
                .Concat(
                    median.Edges.Select(edge => export.Link(new(names[edge.Source], names[edge.Target]), edge.Label)));
            foreach (var marks in parts)
            {
                marks.AddSpan(median.First, median.Last);
                marks.Add(index + 1, median);
            }
        }

        return export;
    }
}
