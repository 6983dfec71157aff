namespace OrleansGraph.Mining.Changes;

/// <summary>Finds the vertices at the centre of a region: where an operator would look first.</summary>
internal static class RegionCentre
{
    private const int MostHubs = 3;
    private const int MostOnStack = 256;

    /// <summary>
    /// The vertices that each touch at least a quarter of the edges that the ones before them leave. A region without
    /// such a hub, as on a road grid, has the middle of its longest path instead. Also gives how many edges they touch.
    /// </summary>
    public static (List<int> Vertices, int Touched) Find(TemporalGraph graph, List<int> edges)
    {
        var all = edges.ConvertAll(graph.EndsOf);
        var left = new List<(int Source, int Target)>(all);
        var hubs = new List<int>();
        while (hubs.Count < MostHubs && Busiest(left) is var (vertex, degree) && degree >= Math.Max(2, all.Count / 4.0))
        {
            hubs.Add(vertex);
            left.RemoveAll(edge => edge.Source == vertex || edge.Target == vertex);
        }

        if (hubs.Count > 0)
        {
            return (hubs, all.Count - left.Count);
        }

        return all.Count == 1 ? ([all[0].Source, all[0].Target], 1) : ([Middle(all)], 0);
    }

    /// <summary>The vertex that touches most edges. A tie goes to the first by name.</summary>
    public static (int Vertex, int Degree) Busiest(List<(int Source, int Target)> edges)
    {
        var ends = 2 * edges.Count <= MostOnStack ? stackalloc int[2 * edges.Count] : new int[2 * edges.Count];
        for (var index = 0; index < edges.Count; index++)
        {
            (ends[2 * index], ends[(2 * index) + 1]) = edges[index];
        }

        ends.Sort();
        var (busiest, run) = ((Vertex: 0, Degree: 0), 0);
        for (var index = 0; index < ends.Length; index++)
        {
            run = index > 0 && ends[index] == ends[index - 1] ? run + 1 : 1;
            busiest = run > busiest.Degree ? (ends[index], run) : busiest;
        }

        return busiest;
    }

    private static int Middle(List<(int Source, int Target)> edges)
    {
        var neighbours = edges.Concat(edges.Select(edge => (Source: edge.Target, Target: edge.Source)))
            .ToLookup(edge => edge.Source, edge => edge.Target);
        var path = PathToFarthest(PathToFarthest(Busiest(edges).Vertex, neighbours)[0], neighbours);
        return path[path.Count / 2];
    }

    /// <summary>A shortest path back from the vertex that is farthest from the start.</summary>
    private static List<int> PathToFarthest(int start, ILookup<int, int> neighbours)
    {
        var parents = new Dictionary<int, int> { [start] = start };
        List<int> order = [start];
        for (var next = 0; next < order.Count; next++)
        {
            var vertex = order[next];
            order.AddRange(neighbours[vertex].Where(neighbour => parents.TryAdd(neighbour, vertex)));
        }

        List<int> path = [order[^1]];
        while (path[^1] != start)
        {
            path.Add(parents[path[^1]]);
        }

        return path;
    }
}
