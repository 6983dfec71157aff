using OrleansGraph.Metrics;

namespace OrleansGraph;

/// <summary>
/// An evolving graph: for each edge, the snapshots in which it is present and its value there. It is immutable.
/// Vertices and edges are numbered in order of their names, so no number depends on the order of the input's rows.
/// </summary>
public sealed class TemporalGraph
{
    private readonly string[] names;
    private readonly EdgeTable edges;
    private readonly Lazy<Adjacency> adjacency;

    internal TemporalGraph(string[] names, EdgeTable edges, TimeAxis axis, InputSummary summary)
    {
        this.names = names;
        this.edges = edges;
        adjacency = new(() => new Adjacency(names.Length, Enumerable.Range(0, edges.Count), edges.EndsOf));
        Axis = axis;
        Summary = summary;
    }

    /// <summary>The snapshots.</summary>
    public TimeAxis Axis { get; }

    /// <summary>The size of the graph and of the input behind it.</summary>
    public InputSummary Summary { get; }

    /// <summary>What was skipped or looks wrong in the input.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>What was inferred about the input.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The names of the vertices that have an edge or that the input lists, in ordinal order.</summary>
    public IReadOnlyList<string> Vertices => names;

    /// <summary>Whether a–b and b–a are two edges.</summary>
    public bool Directed { get; internal init; }

    /// <summary>Whether the rows had values. Otherwise an edge's value counts its rows.</summary>
    internal bool HasValues { get; init; }

    /// <summary>Whether the rows had times. Otherwise each file was one snapshot.</summary>
    internal bool HasTimes { get; init; }

    /// <summary>What was left out when the rows were cut.</summary>
    internal CutTally Tally { get; init; }

    internal int EdgeCount => edges.Count;

    /// <summary>Every edge that is ever present.</summary>
    internal Adjacency Adjacency => adjacency.Value;

    /// <summary>Builds a graph from sightings of edges at plain-number times, such as ticks or Unix seconds.</summary>
    /// <exception cref="InputException">There are no events, or they do not fit the options.</exception>
    public static TemporalGraph FromEvents(IEnumerable<(Edge Edge, double Time)> events, InputOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(events);
        var rows = new EdgeRows(EdgeForm.Events, TimeKind.Number, hasValues: false);
        var count = 0L;
        foreach (var (edge, time) in events)
        {
            InputException.ThrowUnless(double.IsFinite(time), "The time of an event", "a number", time);
            rows.Add(edge.Source, edge.Target, time);
            count++;
        }

        return From(new Dataset(options ?? new(), new ReadReport(count, 0)).With(EdgeRows.Part, rows), default);
    }

    /// <summary>The edges that are present in a snapshot, in order of their names.</summary>
    public IEnumerable<Edge> EdgesAt(int snapshot) =>
        Enumerable.Range(0, EdgeCount).Where(edge => SpellsOf(edge).Overlaps(snapshot, snapshot)).Select(NameOf);

    internal static TemporalGraph From(Dataset dataset, CancellationToken cancellation) =>
        From(dataset, GraphRows.EdgesOf(dataset), cancellation);

    /// <summary>The same, where the edges of the dataset have been looked for already.</summary>
    internal static TemporalGraph From(Dataset dataset, EdgeRows? edges, CancellationToken cancellation)
    {
        dataset.Options.Validate();
        var rows = edges ?? throw new InputException("The input has no edges.");
        return SnapshotCutter.Cut(dataset, rows, rows.Date(dataset.Options), cancellation);
    }

    internal (int Source, int Target) EndsOf(int edge) => edges.EndsOf(edge);

    internal SpellRange SpellsOf(int edge) => edges.SpellsOf(edge);

    internal Edge NameOf(int edge)
    {
        var (source, target) = EndsOf(edge);
        return new Edge(names[source], names[target]);
    }

    /// <summary>The number of a vertex, or a negative number if there is no such vertex.</summary>
    internal int FindVertex(string name) => Array.BinarySearch(names, name, StringComparer.Ordinal);

    /// <summary>The number of an edge, or -1 if there is no such edge.</summary>
    internal int FindEdge(Edge edge)
    {
        var wanted = (FindVertex(edge.Source), FindVertex(edge.Target));
        var (low, high) = (0, EdgeCount);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = EndsOf(middle).CompareTo(wanted) < 0 ? (middle + 1, high) : (low, middle);
        }

        return low < EdgeCount && EndsOf(low) == wanted ? low : -1;
    }

    /// <summary>How many edges are present in each snapshot.</summary>
    internal int[] CountEdgesBySnapshot()
    {
        var counts = new int[Axis.Count + 1];
        foreach (var block in edges.AllSpells())
        {
            foreach (var spell in block.Span)
            {
                counts[spell.First]++;
                counts[spell.Last + 1]--;
            }
        }

        for (var snapshot = 1; snapshot < counts.Length; snapshot++)
        {
            counts[snapshot] += counts[snapshot - 1];
        }

        return counts[..^1];
    }
}
