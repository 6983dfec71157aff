using OrleansGraph.Mining.Patterns;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Tests;

/// <summary>Small random graphs, and the slow twins that compare them by trying every mapping.</summary>
internal static class PlainGraphs
{
    /// <summary>With loops, parallels and both kinds of edge. It is connected if it has enough edges.</summary>
    public static Pattern Random(SeededRandom random, int vertices, int edges) => new(
        [.. Enumerable.Range(0, vertices).Select(_ => random.Next(2))],
        [
            .. Enumerable.Range(1, vertices == 0 ? 0 : edges).Select(edge =>
                new Link(0, 0, random.Next(2), random.Next(2) == 0).Between(
                    edge < vertices ? edge : random.Next(vertices), random.Next(Math.Min(edge, vertices)))),
        ]);

    public static IEnumerable<int[]> Injections(int count, int range) => count == 0
        ? [[]]
        : from start in Injections(count - 1, range)
          from next in Enumerable.Range(0, range).Except(start)
          select start.Append(next).ToArray();

    public static int Edits(Pattern one, Pattern other)
    {
        var count = Math.Max(one.Labels.Length, other.Labels.Length);
        return Injections(count, count).Min(map =>
        {
            var (surplus, lacking) = Unmatched(one, map, other);
            return Enumerable.Range(0, count).Count(vertex => Label(one, vertex) != Label(other, map[vertex]))
                + surplus.Select(Ends).Union(lacking.Select(Ends)).Sum(ends => Math.Max(
                    surplus.Count(link => Ends(link) == ends), lacking.Count(link => Ends(link) == ends)));
        });

        static int Label(Pattern pattern, int vertex) => vertex < pattern.Labels.Length ? pattern.Labels[vertex] : -1;

        static (int, int) Ends(Link link) => (Math.Min(link.Source, link.Target), Math.Max(link.Source, link.Target));
    }

    public static IEnumerable<string> InstancesOf(Pattern pattern, Pattern graph) =>
        Injections(pattern.Labels.Length, graph.Labels.Length)
            .Where(map => map.Select(vertex => graph.Labels[vertex]).SequenceEqual(pattern.Labels))
            .Where(map => Unmatched(pattern, map, graph).Surplus.Count == 0)
            .Select(map => Image(pattern, map))
            .Distinct();

    public static string Image(Pattern pattern, int[] map) =>
        string.Join(' ', pattern.Links.Select(link => link.Between(map[link.Source], map[link.Target])).Order());

    /// <summary>Whether a reported pattern's instances are all in the graph, and share no vertex.</summary>
    public static bool IsRealAndDisjoint(RecurringPattern pattern, LabelledGraph graph)
    {
        var vertices = graph.Vertices.Index().ToDictionary(one => one.Item.Name, one => one.Index);
        var (unused, taken) = (graph.Links.CountBy(link => link).ToDictionary(), new HashSet<int>());
        return pattern.Instances.Concat(pattern.NegativeInstances).All(names =>
        {
            var map = names.Select(name => vertices[name]).ToArray();
            return map.All(taken.Add)
                && map.Select(vertex => graph.Labels[graph.Vertices[vertex].Label]).SequenceEqual(pattern.Vertices)
                && pattern.Edges
                    .Select(edge => new Link(0, 0, Array.IndexOf(graph.Labels, edge.Label), edge.Directed)
                        .Between(map[edge.Source], map[edge.Target]))
                    .All(link => unused.ContainsKey(link) && unused[link]-- > 0);
        });
    }

    private static (List<Link> Surplus, List<Link> Lacking) Unmatched(Pattern one, int[] map, Pattern other)
    {
        var lacking = other.Links.Select(link => link.Between(link.Source, link.Target)).ToList();
        var mapped = one.Links.Select(link => link.Between(map[link.Source], map[link.Target]));
        return ([.. mapped.Where(link => !lacking.Remove(link))], lacking);
    }
}
