namespace OrleansGraph.Mining;

/// <summary>A fixed network on which generators plant their findings.</summary>
internal sealed class Topology(string[] names, List<(int Source, int Target)> edges)
{
    private const int MaxEdges = 20_000_000;

    public IReadOnlyList<string> Names => names;

    public IReadOnlyList<(int Source, int Target)> Edges => edges;

    public Adjacency Adjacency =>
        field ??= new Adjacency(names.Length, Enumerable.Range(0, edges.Count), edge => edges[edge]);

    /// <summary>
    /// Preferential attachment (Barabási and Albert, "Emergence of Scaling in Random Networks"): each new vertex links
    /// to three others, chosen by their degrees.
    /// </summary>
    public static Topology ScaleFree(int edgeCount, SeededRandom random)
    {
        CheckSize(edgeCount);
        List<(int Source, int Target)> edges = [(0, 1), (0, 2), (1, 2)];
        var vertex = 3;
        for (; edges.Count < edgeCount; vertex++)
        {
            var (earlier, targets) = (edges.Count, new SortedSet<int>());
            while (targets.Count < Math.Min(3, edgeCount - earlier))
            {
                var (source, target) = edges[random.Next(earlier)];
                targets.Add(random.Next(2) == 0 ? source : target);
            }

            edges.AddRange(targets.Select(target => (target, vertex)));
        }

        return new Topology([.. Enumerable.Range(0, vertex).Select(number => "n" + Words.Exact(number))], edges);
    }

    /// <summary>The smallest square grid with at least so many edges.</summary>
    public static Topology Grid(int edgeCount)
    {
        CheckSize(edgeCount);
        return Lattice((int)Math.Ceiling((1 + Math.Sqrt(1 + (2.0 * edgeCount))) / 2), [(0, 1), (1, 0)]);
    }

    /// <summary>A square of vertices, numbered row by row, each linked to those at the given offsets.</summary>
    public static Topology Lattice(int side, (int Down, int Right)[] offsets)
    {
        var names = new string[side * side];
        var edges = new List<(int, int)>();
        for (var vertex = 0; vertex < names.Length; vertex++)
        {
            var (row, column) = Math.DivRem(vertex, side);
            names[vertex] = $"r{Words.Exact(row)}c{Words.Exact(column)}";
            edges.AddRange(offsets
                .Where(offset => row + offset.Down < side && (uint)(column + offset.Right) < side)
                .Select(offset => (vertex, vertex + (offset.Down * side) + offset.Right)));
        }

        return new Topology(names, edges);
    }

    public Edge NameOf(int edge) => Edge.Undirected(names[edges[edge].Source], names[edges[edge].Target]);

    /// <summary>
    /// Grows a connected set of edges from a random one, by a random touching edge at a time, and adds them to those
    /// taken. If taken edges hem it in, it starts elsewhere; after many tries it settles for the largest set.
    /// </summary>
    public List<int> GrowRegion(int size, HashSet<int> taken, SeededRandom random)
    {
        List<int> best = [];
        for (var attempt = 0; attempt < 100 && best.Count < size; attempt++)
        {
            var region = new List<int>();
            List<int> border = [random.Next(edges.Count)];
            var (vertices, members) = (new HashSet<int>(), new HashSet<int>());
            while (region.Count < size && border.Count > 0)
            {
                var pick = random.Next(border.Count);
                var edge = border[pick];
                border[pick] = border[^1];
                border.RemoveAt(border.Count - 1);
                if (!taken.Contains(edge) && members.Add(edge))
                {
                    region.Add(edge);
                    border.AddRange(vertices.Add(edges[edge].Source) ? Adjacency.EdgesOf(edges[edge].Source) : []);
                    border.AddRange(vertices.Add(edges[edge].Target) ? Adjacency.EdgesOf(edges[edge].Target) : []);
                }
            }

            best = region.Count > best.Count ? region : best;
        }

        taken.UnionWith(best);
        return best;
    }

    private static void CheckSize(int edges) =>
        InputException.ThrowUnless(edges is >= 12 and <= MaxEdges, "--edges", $"from 12 to {MaxEdges}", edges);
}
