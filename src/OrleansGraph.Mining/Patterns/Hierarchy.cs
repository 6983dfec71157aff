using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>The graph that one iteration leaves for the next.</summary>
internal static class Hierarchy
{
    /// <summary>The first label such as <c>SUB_1</c>, from the given number on, that the graph does not have.</summary>
    public static string FreshLabel(LabelledGraph graph, string prefix, int number) =>
        Enumerable.Range(number, graph.Labels.Length + 1).Select(next => $"{prefix}_{Words.Exact(next)}")
            .First(label => !graph.Labels.Contains(label));

    /// <summary>
    /// Replaces each instance by a vertex, which belongs to the increment in which the instance began.
    /// </summary>
    public static LabelledGraph Compress(LabelledGraph graph, Instances instances, string label)
    {
        var compressed = new Compression(FlatGraph.Of(graph), instances, graph.Labels.Length + 1);
        var (positive, negative) = (0, 0);
        var vertices = compressed.VertexOrigins.ConvertAll(origin => graph.Vertices[origin]);
        for (var instance = 0; instance < instances.Count; instance++)
        {
            var example = vertices[instance].Example;
            var first = instances.Vertices(instance).ToArray().Where(vertex => vertex != Instances.Missing).Min();
            var name = $"{label}[{Words.Exact(example > 0 ? ++positive : --negative)}]";
            vertices[instance] = new(name, graph.Labels.Length, example, graph.Vertices[first].Increment);
        }

        var links = compressed.Links.Zip(compressed.LinkOrigins, (link, origin) => new TimedLink(
            origin == Compression.Overlap
                ? Math.Max(vertices[link.Source].Increment, vertices[link.Target].Increment)
                : graph.IncrementOfLink(origin),
            link));
        return Rebuild(graph, [.. graph.Labels, label, $"OVERLAP_{label}"], vertices, links, _ => true);
    }

    /// <summary>For set cover: drops the positive examples that have an instance.</summary>
    public static LabelledGraph DropCovered(LabelledGraph graph, Instances instances)
    {
        var covered = Enumerable.Range(0, instances.Count).Select(one => graph.Vertices[instances[one][0]].Example)
            .ToHashSet();
        return Rebuild(
            graph,
            graph.Labels,
            [.. graph.Vertices],
            graph.TimedLinks,
            one => one.Example < 0 || !covered.Contains(one.Example));
    }

    private static LabelledGraph Rebuild(
        LabelledGraph graph,
        string[] labels,
        List<LabelledVertex> vertices,
        IEnumerable<TimedLink> links,
        Func<LabelledVertex, bool> stays)
    {
        var order = Enumerable.Range(0, vertices.Count).Where(vertex => stays(vertices[vertex]))
            .OrderBy(vertex => vertices[vertex].Increment).ToArray();
        var places = new int[vertices.Count];
        for (var place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        var placed = links.Where(one => stays(vertices[one.Link.Source]))
            .Select(one => one with { Link = one.Link.Between(places[one.Link.Source], places[one.Link.Target]) });
        return new(graph.Axis, labels, Array.ConvertAll(order, vertex => vertices[vertex]), [.. placed]);
    }
}
