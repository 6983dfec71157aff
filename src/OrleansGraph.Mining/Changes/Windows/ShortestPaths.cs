using System.Numerics;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// The spatial distance of section 3.4.1: the number of vertices on the shortest path between two edges, capped at the
/// depth limit. One breadth-first search serves 64 edges, each a bit in a word a vertex (Then et al., "The More the
/// Merrier: Efficient Multi-Source Graph Traversal"), and it stops once every target is reached.
/// </summary>
/// <remarks>An instance is scratch space for one thread.</remarks>
internal sealed class ShortestPaths(TemporalGraph graph, int depth)
{
    public const int Lanes = 64;

    /// <summary>
    /// From a frontier of one vertex in so many, a sweep over all vertices is cheaper than a test a link.
    /// </summary>
    private const int WideShare = 32;

    private readonly ulong[] seen = new ulong[graph.Vertices.Count];
    private readonly ulong[] arriving = new ulong[graph.Vertices.Count];
    private readonly List<int> visited = [];
    private readonly List<int> arrivals = [];
    private readonly List<(int Vertex, ulong Lanes)> frontier = [];

    /// <summary>
    /// Adds the distance from each of the last <paramref name="sources"/> edges to every edge onto
    /// <c>sums[lane * edges.Length + position]</c>.
    /// </summary>
    public void AddDistances(Adjacency union, ReadOnlySpan<int> edges, int sources, Span<int> sums)
    {
        for (var lane = 0; lane < sources; lane++)
        {
            var (source, target) = graph.EndsOf(edges[edges.Length - sources + lane]);
            Arrive(source, 1UL << lane);
            Arrive(target, 1UL << lane);
        }

        var pending = new ulong[edges.Length];
        Array.Fill(pending, ulong.MaxValue >> (Lanes - sources));
        for (var distance = 1; ; distance++)
        {
            Advance();
            var exhausted = distance == depth || frontier.Count == 0;
            var searching = Record(edges, pending, exhausted ? depth : distance, exhausted, sums);
            if (searching == 0)
            {
                break;
            }

            if (distance + 1 < depth)
            {
                Expand(union, searching);
            }
        }

        visited.ForEach(vertex => seen[vertex] = 0);
        visited.Clear();
    }

    private void Arrive(int vertex, ulong lanes)
    {
        lanes &= ~seen[vertex];
        if (lanes != 0)
        {
            if (arriving[vertex] == 0)
            {
                arrivals.Add(vertex);
            }

            arriving[vertex] |= lanes;
        }
    }

    private void Advance()
    {
        frontier.Clear();
        foreach (var vertex in arrivals)
        {
            if (seen[vertex] == 0)
            {
                visited.Add(vertex);
            }

            frontier.Add((vertex, arriving[vertex]));
            seen[vertex] |= arriving[vertex];
            arriving[vertex] = 0;
        }

        arrivals.Clear();
    }

    private void Expand(Adjacency union, ulong searching)
    {
        var isWide = frontier.Count > seen.Length / WideShare;
        var marks = arriving;
        foreach (var (vertex, all) in frontier)
        {
            var lanes = all & searching;
            foreach (var neighbour in lanes == 0 ? [] : union.NeighboursOf(vertex))
            {
                if (isWide)
                {
                    marks[neighbour] |= lanes;
                }
                else
                {
                    Arrive(neighbour, lanes);
                }
            }
        }

        for (var vertex = 0; isWide && vertex < marks.Length; vertex++)
        {
            if ((marks[vertex] &= ~seen[vertex]) != 0)
            {
                arrivals.Add(vertex);
            }
        }
    }

    /// <summary>Records the pairs that have just met, or all that are left. Returns the lanes that go on.</summary>
    private ulong Record(ReadOnlySpan<int> edges, ulong[] pending, int distance, bool all, Span<int> sums)
    {
        var left = 0UL;
        for (var position = 0; position < edges.Length; position++)
        {
            var (source, target) = graph.EndsOf(edges[position]);
            var met = pending[position] & (all ? ulong.MaxValue : seen[source] | seen[target]);
            left |= pending[position] ^= met;
            for (; met != 0; met &= met - 1)
            {
                sums[(BitOperations.TrailingZeroCount(met) * edges.Length) + position] += distance;
            }
        }

        return left;
    }
}
