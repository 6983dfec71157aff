using MemoryPack;

namespace OrleansGraph.Mining.Neighbours;

/// <summary>Reports the neighbours that one vertex gains and loses, by edges of either direction.</summary>
internal sealed class VertexMonitor(string vertex, byte[] checkpoint) : IMonitor
{
    private const string Name = "vertex";
    private const int MostNamed = 3;
    private const int LongestName = 60;

    private readonly VertexMonitorState state = Packing.Resume<VertexMonitorState>(checkpoint);

    public static MonitorKind Kind { get; } = new()
    {
        Name = Name,
        Parts = [EdgeRows.Part],
        FindingType = typeof(NeighbourChange),
        ParseOptions = json => OptionsJson.Read<VertexOptions>(json, Name) is { Vertex.Length: > 0 } options
            ? options
            : throw new InputException("Name the vertex to watch, as in {\"vertex\": \"a\"}."),
        Resume = (options, checkpoint) => new VertexMonitor(((VertexOptions)options).Vertex, checkpoint),
    };

    public IReadOnlyList<FindingUpdate> Advance(ClosedSpan span, CancellationToken cancellation)
    {
        var graph = state.Cutter.Cut(span, cancellation);
        var number = graph.FindVertex(vertex);
        var links = number < 0
            ? []
            : graph.Adjacency.EdgesOf(number).ToArray().Zip(graph.Adjacency.NeighboursOf(number).ToArray())
                .Select(link => (Edge: link.First, Neighbour: link.Second))
                .OrderBy(link => link.Neighbour)
                .ToList();
        var updates = new List<FindingUpdate>();
        for (var snapshot = 0; snapshot < graph.Axis.Count; snapshot++)
        {
            cancellation.ThrowIfCancellationRequested();
            var now = links.Where(link => graph.SpellsOf(link.Edge).Overlaps(snapshot, snapshot))
                .Select(link => graph.Vertices[link.Neighbour])
                .Distinct()
                .ToArray();
            if (state.Neighbours is { } before && !before.SequenceEqual(now))
            {
                var change = Describe(
                    graph.Axis.CalledFrom(span.First), snapshot, [.. now.Except(before)], [.. before.Except(now)]);
                updates.Add(new(span.First + snapshot, AlertKind.Opened, change));
            }

            state.Neighbours = now;
        }

        return updates;
    }

    public byte[] Checkpoint() => Packing.Pack(state);

    private static string[] Clause(string verb, string[] names) => names.Length switch
    {
        0 => [],
        <= MostNamed => [$"{verb} {Words.List(Array.ConvertAll(names, name => Words.Shorten(name, LongestName)))}"],
        _ => [$"{verb} {Words.Count(names.Length, "neighbour")}"],
    };

    private NeighbourChange Describe(TimeAxis axis, int snapshot, string[] gained, string[] lost) => new()
    {
        Id = Finding.IdOf(Name, vertex, Words.Exact(axis.Origin + snapshot)),
        Summary = $"Vertex {Words.Shorten(vertex, LongestName)} "
            + $"{string.Join(", and ", [.. Clause("gained", gained), .. Clause("lost", lost)])} {axis.When(snapshot)}.",
        First = axis.Origin + snapshot,
        Last = axis.Origin + snapshot,
        Start = axis.StartOf(snapshot),
        End = axis.EndOf(snapshot),
        Vertex = vertex,
        Gained = gained,
        Lost = lost,
    };
}

/// <summary>The options of a <see cref="VertexMonitor"/>.</summary>
internal sealed record VertexOptions
{
    /// <summary>The name of the vertex to watch.</summary>
    public string Vertex { get; init; } = "";
}

/// <summary>The checkpoint of a <see cref="VertexMonitor"/>.</summary>
[MemoryPackable]
internal sealed partial class VertexMonitorState
{
    public SpanCutter Cutter { get; init; } = new();

    /// <summary>The neighbours in the latest snapshot, in order, or null before the first.</summary>
    public string[]? Neighbours { get; set; }
}
