namespace OrleansGraph;

/// <summary>
/// The edges at each vertex, whatever their direction, in compressed sparse rows and in order of edge.
/// </summary>
internal sealed class Adjacency
{
    private readonly int[] starts;
    private readonly int[] neighbours;
    private readonly int[] edges;

    /// <param name="vertices">The number of vertices.</param>
    /// <param name="included">The edges to list. It is read twice.</param>
    /// <param name="endsOf">The vertices of an edge.</param>
    public Adjacency(int vertices, IEnumerable<int> included, Func<int, (int Source, int Target)> endsOf)
    {
        starts = new int[vertices + 1];
        foreach (var edge in included)
        {
            var (source, target) = endsOf(edge);
            starts[source + 1]++;
            starts[target + 1]++;
        }

        for (var vertex = 0; vertex < vertices; vertex++)
        {
            starts[vertex + 1] += starts[vertex];
        }

        neighbours = new int[starts[vertices]];
        edges = new int[starts[vertices]];
        var next = (int[])starts.Clone();
        foreach (var edge in included)
        {
            var (source, target) = endsOf(edge);
            (neighbours[next[source]], edges[next[source]++]) = (target, edge);
            (neighbours[next[target]], edges[next[target]++]) = (source, edge);
        }
    }

    public int VertexCount => starts.Length - 1;

    public ReadOnlySpan<int> NeighboursOf(int vertex) => neighbours.AsSpan(starts[vertex]..starts[vertex + 1]);

    /// <summary>The edges that lead to <see cref="NeighboursOf"/>, in the same order.</summary>
    public ReadOnlySpan<int> EdgesOf(int vertex) => edges.AsSpan(starts[vertex]..starts[vertex + 1]);
}
