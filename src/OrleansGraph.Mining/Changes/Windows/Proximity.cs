namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Splits edges into the parts that lie within a reach of one another, without measuring any pair. One search grows
/// from all the edges at once, each vertex belongs to the edge that gets there first, and two edges join where their
/// territories meet closely enough. The cost is the size of the edges' neighbourhood.
/// </summary>
/// <remarks>An instance is scratch space for one thread.</remarks>
internal sealed class Proximity(TemporalGraph graph)
{
    /// <summary>For each vertex reached: the position of its edge plus 1, and the hops from that edge.</summary>
    private readonly (int Owner, int Hops)[] territory = new (int, int)[graph.Vertices.Count];
    private readonly List<int> reached = [];

    /// <summary>Joins edges whose shortest path, in any of the union graphs, has at most so many vertices.</summary>
    public DisjointSets Join(ReadOnlySpan<(int Source, int Target)> edges, int reach, UnionGraphs unions)
    {
        var parts = new DisjointSets(edges.Length);
        var searches = reach > 1 && edges.Length > 1 ? unions.Count : Math.Min(reach, 1);
        for (var union = 0; union < searches; union++)
        {
            for (var position = 0; position < edges.Length; position++)
            {
                var (source, target) = edges[position];
                Meet(source, position, 0, 0, parts);
                Meet(target, position, 0, 0, parts);
            }

            if (reach > 1 && edges.Length > 1)
            {
                Spread(unions[union], reach - 1, parts);
            }

            foreach (var vertex in reached)
            {
                territory[vertex] = default;
            }

            reached.Clear();
        }

        return parts;
    }

    private void Spread(Adjacency union, int maxHops, DisjointSets parts)
    {
        for (var next = 0; next < reached.Count; next++)
        {
            var (owner, hops) = territory[reached[next]];
            if ((2 * hops) + 1 > maxHops)
            {
                break;
            }

            foreach (var neighbour in union.NeighboursOf(reached[next]))
            {
                Meet(neighbour, owner - 1, hops + 1, maxHops, parts);
            }
        }
    }

    private void Meet(int vertex, int position, int hops, int maxHops, DisjointSets parts)
    {
        ref var claim = ref territory[vertex];
        if (claim.Owner == 0)
        {
            claim = (position + 1, hops);
            reached.Add(vertex);
        }
        else if (claim.Hops + hops <= maxHops)
        {
            parts.Union(claim.Owner - 1, position);
        }
    }
}
