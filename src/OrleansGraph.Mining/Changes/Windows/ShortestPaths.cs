using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using LaneSet = System.Runtime.Intrinsics.Vector256<ulong>;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// The spatial distance of section 3.4.1: the number of vertices on the shortest path between two edges, capped at the
/// depth limit. One breadth-first search serves 256 edges, each a bit in a vector a vertex (Then et al., "The More the
/// Merrier: Efficient Multi-Source Graph Traversal"), and it stops once every target is reached.
/// </summary>
/// <remarks>An instance is scratch space for one thread.</remarks>
internal sealed class ShortestPaths(TemporalGraph graph, int depth)
{
    public const int Lanes = 256;

    private const int WordLanes = 64;

    /// <summary>
    /// From a frontier of one vertex in so many, a sweep over all vertices is cheaper than a test a link.
    /// </summary>
    private const int WideShare = 32;

    private readonly LaneSet[] seen = new LaneSet[graph.Vertices.Count];
    private readonly LaneSet[] arriving = new LaneSet[graph.Vertices.Count];
    private readonly List<int> visited = [];
    private readonly List<int> arrivals = [];
    private readonly List<int> frontier = [];

    /// <summary>For each vertex of the frontier, the lanes that have just reached it.</summary>
    private readonly List<LaneSet> frontierLanes = [];

    /// <summary>For each edge, the lanes that have not reached it.</summary>
    private readonly List<LaneSet> pending = [];

    /// <summary>The length of a row of sums. A cache line of padding keeps the rows out of one cache set.</summary>
    public static int Stride(int edges) => edges + 16;

    /// <summary>
    /// Adds the distance from each of the last <paramref name="sources"/> edges to every edge onto
    /// <c>sums[lane * Stride(edges.Length) + position]</c>.
    /// </summary>
    public void AddDistances(Adjacency union, ReadOnlySpan<(int Source, int Target)> edges, int sources, Span<int> sums)
    {
        var searching = LaneSet.Zero;
        for (var lane = 0; lane < sources; lane++)
        {
            var (source, target) = edges[edges.Length - sources + lane];
            var own = LaneSet.Zero.WithElement(lane / WordLanes, 1UL << lane);
            Arrive(source, own);
            Arrive(target, own);
            searching |= own;
        }

        CollectionsMarshal.SetCount(pending, edges.Length);
        CollectionsMarshal.AsSpan(pending).Fill(searching);
        for (var distance = 1; searching != LaneSet.Zero; distance++)
        {
            Advance();
            var exhausted = distance == depth || frontier.Count == 0;
            searching = Record(edges, exhausted ? depth : distance, exhausted, sums);
            if (searching == LaneSet.Zero || distance + 1 >= depth)
            {
                continue;
            }

            if (frontier.Count > seen.Length / WideShare)
            {
                Sweep(union, searching);
            }
            else
            {
                Expand(union, searching);
            }
        }

        foreach (var vertex in visited)
        {
            seen[vertex] = LaneSet.Zero;
        }

        visited.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Arrive(int vertex, LaneSet lanes)
    {
        lanes &= ~seen[vertex];
        if (lanes != LaneSet.Zero)
        {
            if (arriving[vertex] == LaneSet.Zero)
            {
                arrivals.Add(vertex);
            }

            arriving[vertex] |= lanes;
        }
    }

    private void Advance()
    {
        frontier.Clear();
        frontier.AddRange(arrivals);
        CollectionsMarshal.SetCount(frontierLanes, frontier.Count);
        var lanes = CollectionsMarshal.AsSpan(frontierLanes);
        for (var index = 0; index < lanes.Length; index++)
        {
            var vertex = frontier[index];
            if (seen[vertex] == LaneSet.Zero)
            {
                visited.Add(vertex);
            }

            seen[vertex] |= lanes[index] = arriving[vertex];
            arriving[vertex] = LaneSet.Zero;
        }

        arrivals.Clear();
    }

    private void Expand(Adjacency union, LaneSet searching)
    {
        for (var index = 0; index < frontier.Count; index++)
        {
            var lanes = frontierLanes[index] & searching;
            foreach (var neighbour in lanes == LaneSet.Zero ? [] : union.NeighboursOf(frontier[index]))
            {
                Arrive(neighbour, lanes);
            }
        }
    }

    /// <summary>Does what <see cref="Expand"/> does, but marks every neighbour and sorts them out afterwards.</summary>
    private void Sweep(Adjacency union, LaneSet searching)
    {
        var marks = arriving;
        for (var index = 0; index < frontier.Count; index++)
        {
            var lanes = frontierLanes[index] & searching;
            foreach (var neighbour in lanes == LaneSet.Zero ? [] : union.NeighboursOf(frontier[index]))
            {
                marks[neighbour] |= lanes;
            }
        }

        for (var vertex = 0; vertex < marks.Length; vertex++)
        {
            if ((marks[vertex] &= ~seen[vertex]) != LaneSet.Zero)
            {
                arrivals.Add(vertex);
            }
        }
    }

    /// <summary>Records the pairs that have just met, or all that are left. Returns the lanes that go on.</summary>
    private LaneSet Record(ReadOnlySpan<(int Source, int Target)> edges, int distance, bool all, Span<int> sums)
    {
        var waiting = CollectionsMarshal.AsSpan(pending);
        var (left, stride) = (LaneSet.Zero, Stride(edges.Length));
        for (var position = 0; position < edges.Length; position++)
        {
            var (source, target) = edges[position];
            var met = all ? waiting[position] : waiting[position] & (seen[source] | seen[target]);
            left |= waiting[position] ^= met;
            for (var word = 0; word < LaneSet.Count; word++)
            {
                var first = (word * WordLanes * stride) + position;
                for (var bits = met.GetElement(word); bits != 0; bits &= bits - 1)
                {
                    sums[first + (BitOperations.TrailingZeroCount(bits) * stride)] += distance;
                }
            }
        }

        return left;
    }
}
