namespace OrleansGraph;

/// <summary>A graph with the findings about it, as graph tools take it.</summary>
/// <param name="axis">Its snapshots, or null if it has no time.</param>
/// <param name="directed">Whether its edges have a direction.</param>
internal sealed class GraphExport(TimeAxis? axis, bool directed)
{
    private readonly Dictionary<string, (string? Label, ExportMarks Marks)> vertices = [];
    private readonly Dictionary<(Edge Edge, string? Label), ExportMarks> edges = [];

    public TimeAxis? Axis => axis;

    public bool Directed => directed;

    public IEnumerable<(string Name, string Label, ExportMarks Marks)> Vertices =>
        vertices.OrderBy(vertex => vertex.Key, StringComparer.Ordinal)
            .Select(vertex => (vertex.Key, vertex.Value.Label ?? vertex.Key, vertex.Value.Marks));

    public IEnumerable<(Edge Edge, string? Label, ExportMarks Marks)> Edges =>
        edges.OrderBy(edge => edge.Key.Edge, Edge.Order).ThenBy(edge => edge.Key.Label, StringComparer.Ordinal)
            .Select(edge => (edge.Key.Edge, edge.Key.Label, edge.Value));

    /// <summary>A whole graph, in which a vertex is present whenever it has an edge.</summary>
    public static GraphExport Of(TemporalGraph graph)
    {
        var export = new GraphExport(graph.Axis, graph.Directed);
        foreach (var name in graph.Vertices)
        {
            export.Vertex(name);
        }

        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            foreach (var (first, last, _) in graph.SpellsOf(edge))
            {
                export.AddSpan(graph.NameOf(edge), first, last);
            }
        }

        return export;
    }

    /// <summary>The marks of a vertex, which is added if it is new.</summary>
    public ExportMarks Vertex(string name, string? label = null)
    {
        var (known, marks) = vertices.GetValueOrDefault(name, (null, new ExportMarks()));
        vertices[name] = (known ?? label, marks);
        return marks;
    }

    /// <summary>The marks of an edge, which is added with its vertices if it is new.</summary>
    public ExportMarks Link(Edge edge, string? label = null)
    {
        Vertex(edge.Source);
        Vertex(edge.Target);
        return edges.TryGetValue((edge, label), out var marks) ? marks : edges[(edge, label)] = new ExportMarks();
    }

    /// <summary>Makes an edge and its vertices present from the first snapshot to the last.</summary>
    public void AddSpan(Edge edge, int first, int last)
    {
        Link(edge).AddSpan(first, last);
        Vertex(edge.Source).AddSpan(first, last);
        Vertex(edge.Target).AddSpan(first, last);
    }

    /// <summary>Makes a finding's extent present while it lasts, and marks it. Findings must come best first.</summary>
    public void AddFinding(int rank, Finding finding, IEnumerable<string> extent, IEnumerable<Edge> links)
    {
        foreach (var marks in extent.Select(vertex => Vertex(vertex)).Concat(links.Select(edge => Link(edge))))
        {
            marks.AddSpan(finding.First, finding.Last);
            marks.Add(rank, finding);
        }
    }

    /// <summary>Marks an edge and its vertices as part of a finding. Findings must come best first.</summary>
    public void Mark(Edge edge, int rank, Finding finding, string? label = null)
    {
        Link(edge, label).Add(rank, finding);
        Vertex(edge.Source).Add(rank, finding);
        Vertex(edge.Target).Add(rank, finding);
    }
}

/// <summary>When a vertex or edge is present, and the findings that it is part of.</summary>
internal sealed class ExportMarks
{
    private readonly List<(int First, int Last)> added = [];

    /// <summary>The findings, best first, each with its rank from 1.</summary>
    public List<(int Rank, Finding Finding)> Findings { get; } = [];

    /// <summary>Spans that neither overlap nor touch, in order. None means always.</summary>
    public List<(int First, int Last)> Spans()
    {
        var spans = new List<(int First, int Last)>();
        foreach (var (first, last) in added.Order())
        {
            if (spans is [.., var open] && first <= open.Last + 1)
            {
                spans[^1] = (open.First, Math.Max(open.Last, last));
            }
            else
            {
                spans.Add((first, last));
            }
        }

        return spans;
    }

    public void AddSpan(int first, int last) => added.Add((first, last));

    public void Add(int rank, Finding finding)
    {
        if (Findings is not [.., var latest] || latest.Rank != rank)
        {
            Findings.Add((rank, finding));
        }
    }
}
