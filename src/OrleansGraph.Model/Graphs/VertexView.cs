namespace OrleansGraph;

/// <summary>A graph as one vertex sees it. The direction of edges is ignored.</summary>
internal sealed class VertexView(TemporalGraph graph, string name)
{
    private readonly int vertex = Require(graph, name);

    /// <summary>The unbroken spans in which it has a link to each neighbour, by name and then by time.</summary>
    public List<(string Neighbour, int First, int Last)> History()
    {
        var spells = new List<(int Neighbour, int First, int Last)>();
        var edges = graph.Adjacency.EdgesOf(vertex);
        for (var index = 0; index < edges.Length; index++)
        {
            foreach (var spell in graph.SpellsOf(edges[index]))
            {
                spells.Add((graph.Adjacency.NeighboursOf(vertex)[index], spell.First, spell.Last));
            }
        }

        var spans = new List<(string Neighbour, int First, int Last)>();
        foreach (var (neighbour, first, last) in spells.Order())
        {
            if (spans is [.., var open] && open.Neighbour == graph.Vertices[neighbour] && first <= open.Last + 1)
            {
                spans[^1] = open with { Last = Math.Max(open.Last, last) };
            }
            else
            {
                spans.Add((graph.Vertices[neighbour], first, last));
            }
        }

        return spans;
    }

    public string[] NeighboursAt(int snapshot) =>
        [.. Around(vertex, Checked(snapshot)).Distinct().Order().Select(neighbour => graph.Vertices[neighbour])];

    /// <summary>The fewest links that lead to another vertex in a snapshot, or null if none do.</summary>
    public int? DistanceTo(string other, int snapshot)
    {
        var (target, at) = (Require(graph, other), Checked(snapshot));
        HashSet<int> seen = [vertex];
        List<int> frontier = [vertex];
        for (var distance = 0; frontier.Count > 0; distance++)
        {
            if (seen.Contains(target))
            {
                return distance;
            }

            frontier = [.. frontier.SelectMany(reached => Around(reached, at)).Where(seen.Add)];
        }

        return null;
    }

    private static int Require(TemporalGraph graph, string name) =>
        graph.FindVertex(name) is var found and >= 0
            ? found
            : throw new InputException($"The graph has no vertex {Words.Quote(name)}. Names are exact text.");

    private int Checked(int snapshot)
    {
        var count = graph.Axis.Count;
        InputException.ThrowUnless((uint)snapshot < count, "The snapshot", $"from 0 to {count - 1}", snapshot);
        return snapshot;
    }

    private IEnumerable<int> Around(int centre, int snapshot)
    {
        for (var index = 0; index < graph.Adjacency.EdgesOf(centre).Length; index++)
        {
            if (graph.SpellsOf(graph.Adjacency.EdgesOf(centre)[index]).Overlaps(snapshot, snapshot))
            {
                yield return graph.Adjacency.NeighboursOf(centre)[index];
            }
        }
    }
}
