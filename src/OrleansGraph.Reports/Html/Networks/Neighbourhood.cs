namespace OrleansGraph.Reports.Html;

/// <summary>As much of a region as can be read in one drawing, and the vertices most closely tied to it.</summary>
internal sealed class Neighbourhood
{
    private const int MostNeighbours = 10;
    private const int MostOuterEdges = 28;

    private readonly HashSet<string> taken = [];

    /// <summary>Takes the region breadth first, so that what is drawn hangs together around its centre.</summary>
    /// <param name="vertices">The region's vertices, the most central first.</param>
    /// <param name="edges">Its edges.</param>
    /// <param name="most">The most vertices to take. Half as many edges again are taken.</param>
    /// <param name="required">How many of the first vertices are taken wherever they lie.</param>
    public Neighbourhood(IReadOnlyList<string> vertices, IReadOnlyList<Edge> edges, int most, int required)
    {
        var incident = edges.SelectMany(edge => new[] { (End: edge.Source, edge), (End: edge.Target, edge) })
            .ToLookup(one => one.End, one => one.edge);
        var next = 0;
        foreach (var vertex in vertices.Take(required))
        {
            Take(vertex);
        }

        foreach (var root in vertices)
        {
            for (Take(root); next < Inner.Count; next++)
            {
                var from = Inner[next];
                InnerEdges.AddRange(incident[from].Where(edge => Take(OtherEnd(edge, from))));
            }
        }

        var tree = InnerEdges.ToHashSet();
        InnerEdges.AddRange(edges.Where(edge => !tree.Contains(edge) && Joins(edge)).Take((3 * most / 2) - tree.Count));

        bool Take(string vertex)
        {
            var isNew = Inner.Count < most && taken.Add(vertex);
            if (isNew)
            {
                Inner.Add(vertex);
            }

            return isNew;
        }
    }

    public List<string> Inner { get; } = [];

    public List<Edge> InnerEdges { get; } = [];

    public List<string> Outer { get; } = [];

    public List<Edge> OuterEdges { get; } = [];

    /// <summary>Adds the outside vertices with the most edges to the region, and some of those edges.</summary>
    /// <param name="edgesAt">All edges at a vertex.</param>
    /// <param name="vertices">All of the region's vertices, also those that were not taken.</param>
    /// <param name="edges">All of its edges.</param>
    public void Surround(Func<string, List<Edge>> edgesAt, HashSet<string> vertices, HashSet<Edge> edges)
    {
        var ties = Inner
            .SelectMany(vertex => edgesAt(vertex).Where(edge => !edges.Contains(edge))
                .Select((edge, turn) => (Edge: edge, Other: OtherEnd(edge, vertex), Turn: turn)))
            .ToList();
        var neighbours = ties.Where(tie => !vertices.Contains(tie.Other)).GroupBy(tie => tie.Other)
            .OrderByDescending(group => group.Count()).ThenBy(group => group.Min(tie => tie.Turn))
            .Take(MostNeighbours).ToList();
        Outer.AddRange(neighbours.Select(group => group.Key));

        // Each neighbour gets one edge before any gets a second.
        var outward = neighbours.SelectMany(group => group.Index()).OrderBy(one => one.Index);
        OuterEdges.AddRange(outward.Select(one => one.Item.Edge)
            .Concat(ties.Select(tie => tie.Edge).Where(Joins).Distinct())
            .Take(MostOuterEdges));
    }

    private static string OtherEnd(Edge edge, string end) => edge.Source == end ? edge.Target : edge.Source;

    private bool Joins(Edge edge) => taken.Contains(edge.Source) && taken.Contains(edge.Target);
}
