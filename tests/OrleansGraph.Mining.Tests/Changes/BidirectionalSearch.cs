namespace OrleansGraph.Mining.Tests.Changes;

/// <summary>
/// The search of section 3.4.1. It grows the smaller side, stops as the sides meet, and allocates nothing.
/// </summary>
internal sealed class BidirectionalSearch(Adjacency graph)
{
    private readonly long[] marks = new long[graph.VertexCount];
    private readonly List<int>[] frontiers = [[], []];
    private List<int> next = [];
    private long search;

    public int VerticesBetween((int, int) a, (int, int) b, int limit)
    {
        search += 2;
        frontiers[0].Clear();
        frontiers[1].Clear();
        Meets(a.Item1, 0, frontiers[0]);
        Meets(a.Item2, 0, frontiers[0]);
        if (Meets(b.Item1, 1, frontiers[1]) || Meets(b.Item2, 1, frontiers[1]))
        {
            return 1;
        }

        for (var vertices = 2; vertices < limit; vertices++)
        {
            var side = frontiers[0].Count <= frontiers[1].Count ? 0 : 1;
            next.Clear();
            foreach (var vertex in frontiers[side])
            {
                foreach (var neighbour in graph.NeighboursOf(vertex))
                {
                    if (Meets(neighbour, side, next))
                    {
                        return vertices;
                    }
                }
            }

            (frontiers[side], next) = (next, frontiers[side]);
        }

        return limit;
    }

    private bool Meets(int vertex, int side, List<int> frontier)
    {
        if (marks[vertex] < search)
        {
            marks[vertex] = search + side;
            frontier.Add(vertex);
        }

        return marks[vertex] != search + side;
    }
}
