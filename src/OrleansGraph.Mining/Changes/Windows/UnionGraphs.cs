namespace OrleansGraph.Mining.Changes;

/// <summary>
/// The graphs on which one window's spatial distances are measured (section 3.4): the union of the window's own
/// snapshots, or each fixed block of snapshots that the window overlaps. A graph is built when it is first searched.
/// </summary>
internal sealed class UnionGraphs
{
    private readonly TemporalGraph graph;
    private readonly Window[] spans;
    private readonly Adjacency?[] built;

    public UnionGraphs(TemporalGraph graph, Window window, int? blockLength)
    {
        this.graph = graph;
        spans = blockLength is { } length ? Blocks(window, Math.Min(length, graph.Axis.Count)) : [window];
        built = new Adjacency?[spans.Length];
    }

    public int Count => spans.Length;

    public Adjacency this[int index] => built[index] ??= Build(spans[index]);

    private static Window[] Blocks(Window window, int length) =>
    [
        .. Enumerable.Range(window.First / length, (window.Last / length) - (window.First / length) + 1)
            .Select(block => new Window(block * length, (block * length) + length - 1)),
    ];

    private Adjacency Build(Window span)
    {
        var present = Enumerable.Range(0, graph.EdgeCount)
            .Where(edge => graph.SpellsOf(edge).Overlaps(span.First, span.Last))
            .ToList();
        return new Adjacency(graph.Vertices.Count, present, graph.EndsOf);
    }
}
