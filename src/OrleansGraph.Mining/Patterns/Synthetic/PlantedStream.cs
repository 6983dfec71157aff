using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>A pattern that was planted, with the names of the vertices of each instance.</summary>
internal sealed record PlantedPattern(IReadOnlyList<string> Vertices, IReadOnlyList<StructureEdge> Edges)
{
    public List<string[]> Instances { get; } = [];

    internal Structure Structure => new(Vertices, Edges);

    /// <summary>Whether a structure is this one, however it is numbered.</summary>
    public bool Is(Structure other)
    {
        var labels = new NameTable();
        return Pattern.Of(Structure, labels.Intern) == Pattern.Of(other, labels.Intern);
    }
}

/// <summary>
/// A random stream with planted instances, as in section 4.2.1. Each vertex has one to three edges to random vertices,
/// a few of which lie in the increment before. Vertices are named by number from 1.
/// </summary>
internal sealed class PlantedStream
{
    private const int MaxVertices = 5_000_000;
    private const int LeastVertices = 100;
    private const double ShareToEarlier = 0.05;

    private static readonly string[] EdgeLabels =
        ["alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda"];

    private readonly SeededRandom random;
    private readonly int size;
    private readonly string[] labels;
    private readonly List<(int Time, StructureEdge Edge)> edges = [];

    /// <summary>For each increment, its vertices that no instance has yet, in random order.</summary>
    private readonly Stack<int>[] free;

    public PlantedStream(int increments, int size, IReadOnlyList<string> vertexLabels, int seed)
    {
        InputException.ThrowUnless(
            size is >= LeastVertices and <= MaxVertices / 2,
            "--vertices",
            $"from {LeastVertices} to {MaxVertices / 2}",
            size);
        InputException.ThrowUnless(
            increments >= 2
                && increments <= MaxVertices / size, "--increments", $"from 2 to {MaxVertices / size}", increments);
        (random, this.size) = (new(seed), size);
        labels = [.. Enumerable.Range(0, increments * size).Select(_ => vertexLabels[random.Next(vertexLabels.Count)])];
        free = new Stack<int>[increments];
        for (var increment = 0; increment < increments; increment++)
        {
            var vertices = Enumerable.Range(increment * size, size).ToArray();
            Array.ForEach(vertices, AddRandomEdges);
            random.Shuffle<int>(vertices);
            free[increment] = new(vertices);
        }
    }

    public List<PlantedPattern> Patterns { get; } = [];

    /// <summary>The edges in order of their increments, between positions in <see cref="Labels"/>.</summary>
    public IEnumerable<(int Time, StructureEdge Edge)> Edges => edges.OrderBy(one => (one.Time, one.Edge.Source));

    public IReadOnlyList<string> Labels => labels;

    public static string NameOf(int vertex) => Words.Exact(vertex + 1);

    /// <summary>
    /// Plants an instance that an increment completes. One that spans has some vertices in the one before.
    /// </summary>
    public void Plant(PlantedPattern pattern, int increment, bool spans)
    {
        var order = Enumerable.Range(0, pattern.Vertices.Count).ToArray();
        random.Shuffle<int>(order);
        var earlier = spans ? random.Between(1, order.Length - 1) : 0;
        var vertices = Array.ConvertAll(order, rank => free[rank < earlier ? increment - 1 : increment].Pop());
        for (var part = 0; part < vertices.Length; part++)
        {
            labels[vertices[part]] = pattern.Vertices[part];
        }

        foreach (var edge in pattern.Edges)
        {
            var (source, target) = (vertices[edge.Source], vertices[edge.Target]);
            edges.Add((Math.Max(source, target) / size, edge with { Source = source, Target = target }));
        }

        pattern.Instances.Add(Array.ConvertAll(vertices, NameOf));
    }

    public Dataset ToDataset(InputOptions? options = null)
    {
        var rows = new LabelledRows(TimeKind.Position) { Positions = free.Length };
        var ids = Enumerable.Range(0, labels.Length).Select(vertex => rows.Texts.Intern(NameOf(vertex))).ToArray();
        rows.Vertices.AddRange(
            labels.Select((label, vertex) => new VertexRow(1, ids[vertex], rows.Texts.Intern(label), vertex / size)));
        foreach (var (time, (source, target, label, directed)) in edges)
        {
            rows.Links.Add(new(1, new(ids[source], ids[target], rows.Texts.Intern(label), directed), time));
        }

        return new Dataset(options ?? new(), new(labels.Length + edges.Count, 0)).With(LabelledRows.Part, rows);
    }

    private void AddRandomEdges(int vertex)
    {
        var increment = vertex / size;
        for (var left = random.Between(1, 3); left > 0; left--)
        {
            var home = increment > 0 && random.NextDouble() < ShareToEarlier ? increment - 1 : increment;
            var target = (home * size) + ((vertex + random.Between(1, size - 1)) % size);
            edges.Add((increment, new(vertex, target, EdgeLabels[random.Next(EdgeLabels.Length)], Directed: true)));
        }
    }
}
