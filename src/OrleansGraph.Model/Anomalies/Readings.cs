using System.Runtime.CompilerServices;
using OrleansGraph.Metrics;

namespace OrleansGraph.Anomalies;

/// <summary>
/// A fixed network with a series of readings on each edge or at each vertex: its members. They are numbered in order of
/// their names, so no number depends on the order of the input.
/// </summary>
public sealed class Readings
{
    /// <summary>The most members times snapshots. Their scores take four bytes each.</summary>
    internal const int MaxCells = 1_000_000_000;

    /// <summary>Sums of readings of this size still fit a float.</summary>
    private const double LargestValue = 1e28;

    private readonly Action<int, Span<float>> copySeries;

    internal Readings(
        IReadOnlyList<string> vertices,
        (int Source, int Target)[] ends,
        bool atVertices,
        TimeAxis axis,
        Action<int, Span<float>> copySeries)
    {
        (Vertices, Ends, AtVertices, Axis, this.copySeries) = (vertices, ends, atVertices, axis, copySeries);
        RefuseSize(Members, axis.Count);
        Summary = InputSummary.Of(axis, (long)Members * axis.Count, 0, vertices.Count, ends.Length);
    }

    /// <summary>The names of the vertices, in ordinal order.</summary>
    public IReadOnlyList<string> Vertices { get; }

    /// <summary>Whether the readings are taken at vertices. Otherwise they are on edges.</summary>
    public bool AtVertices { get; }

    /// <summary>The snapshots.</summary>
    public TimeAxis Axis { get; }

    /// <summary>The size of the network and of the input behind it.</summary>
    public InputSummary Summary { get; internal init; }

    /// <summary>What was skipped or looks wrong in the input.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>What was inferred about the input.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The vertices of each edge, ascending.</summary>
    internal (int Source, int Target)[] Ends { get; }

    internal int Members => AtVertices ? Vertices.Count : Ends.Length;

    /// <summary>Whether the rows had no values, so that a reading counts them and is never missing.</summary>
    internal bool AreCounts { get; init; }

    internal bool Directed { get; init; }

    /// <summary>
    /// The values of a graph's edges. Where an edge is absent, its reading is missing, or 0 if the graph counts events.
    /// </summary>
    /// <exception cref="InputException">The graph has no edges, or is too large.</exception>
    public static Readings FromGraph(TemporalGraph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        var ends = Enumerable.Range(0, graph.EdgeCount).Select(graph.EndsOf).ToArray();
        return new Readings(graph.Vertices, ends, atVertices: false, graph.Axis, Copy)
        {
            Summary = graph.Summary,
            Warnings = graph.Warnings,
            Notes = graph.Notes,
            AreCounts = !graph.HasValues,
            Directed = graph.Directed,
        };

        void Copy(int edge, Span<float> series)
        {
            series.Fill(graph.HasValues ? float.NaN : 0);
            foreach (var spell in graph.SpellsOf(edge))
            {
                series[spell.First..(spell.Last + 1)].Fill(Narrow(spell.Value));
            }
        }
    }

    /// <summary>One metric of a graph. Pass <c>edges:NAME</c> for the edges' if vertices have it too.</summary>
    /// <exception cref="InputException">There is no such metric, or it is at vertices that have no edges.</exception>
    public static Readings FromMetric(MetricGraph graph, string metric)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(metric);
        var uses = graph.Series.Select(name => new MetricUse(name.Metric, name.Target is not null, MetricRole.Value));
        return MetricReadings.Of(graph, MetricChoice.Of([.. uses.Distinct()], metric));
    }

    /// <summary>
    /// Readings on edges from series of equal length, with NaN for a missing one. They are not copied.
    /// </summary>
    /// <param name="series">The series of each edge.</param>
    /// <param name="options">Dates the snapshots by its start, step and time zone.</param>
    /// <exception cref="InputException">There are no series, they differ in length, or one is not finite.</exception>
    public static Readings FromEdgeSeries(IReadOnlyDictionary<Edge, float[]> series, InputOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(series);
        var edges = series.Keys.Order(Edge.Order).ToArray();
        var values = Array.ConvertAll(edges, edge => series[edge]);
        if (values is [] or [[], ..] || Array.Exists(values, own => own.Length != values[0].Length))
        {
            throw new InputException(
                "Give at least one series, and all the same length, with NaN for a missing reading.");
        }

        string[] names =
            [.. edges.SelectMany(e => new[] { e.Source, e.Target }).Distinct().Order(StringComparer.Ordinal)];
        var ends = Array.ConvertAll(edges, edge => (IndexOf(names, edge.Source), IndexOf(names, edge.Target)));
        var timeline = Timeline.OfPositions(values[0].Length, options ?? new());
        var first = Enumerable.Range(0, values[0].Length).First(position => timeline.SnapshotOf(position) == 0);
        return new Readings(names, ends, atVertices: false, timeline.Axis, (edge, copy) =>
        {
            for (var snapshot = 0; snapshot < copy.Length; snapshot++)
            {
                copy[snapshot] = Narrow(values[edge][first + snapshot]);
            }
        });
    }

    /// <summary>The readings of a metric, or of the only one if none is named.</summary>
    internal static Readings From(Dataset dataset, string? metric, CancellationToken cancellation)
    {
        var rows = GraphRows.Of(dataset);
        var choice = MetricChoice.Of(rows.Uses(), metric);
        if (choice.Metric is not null)
        {
            return MetricReadings.Of(MetricGraph.From(dataset, rows, cancellation), choice);
        }

        var plain = choice.OnEdges
            ? FromGraph(TemporalGraph.From(dataset, rows.AsEdges(), cancellation))
            : VertexReadings.Cut(dataset, rows.AsReadings()!, cancellation);
        return new Readings(plain.Vertices, plain.Ends, plain.AtVertices, plain.Axis, plain.copySeries)
        {
            Summary = plain.Summary,
            Warnings = [.. plain.Warnings, .. choice.Warnings],
            Notes = plain.Notes,
            AreCounts = plain.AreCounts,
            Directed = plain.Directed,
        };
    }

    internal static int IndexOf(string[] names, string name) => Array.BinarySearch(names, name, StringComparer.Ordinal);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static float Narrow(double value) => Math.Abs(value) > LargestValue ? throw TooLarge(value) : (float)value;

    internal static void RefuseSize(int members, int snapshots)
    {
        if (members == 0)
        {
            throw new InputException("No edge is left to analyse. Check --columns, --min-weight, --from and --to.");
        }

        if ((long)members * snapshots > MaxCells)
        {
            throw new InputException(
                $"{Words.Number(members)} series over {Words.Number(snapshots)} snapshots pass the limit of "
                + $"{Words.Number(MaxCells)} readings. Use a longer --step, or narrow the range with --from and --to.");
        }
    }

    /// <summary>Writes a member's reading in each snapshot, with NaN for a missing one.</summary>
    internal void CopySeries(int member, Span<float> series) => copySeries(member, series);

    internal Edge NameOf(int edge) => new(Vertices[Ends[edge].Source], Vertices[Ends[edge].Target]);

    /// <summary>The vertices and edges that some members, which are ascending, take up.</summary>
    internal (string[] Vertices, Edge[] Edges) Extent(int[] members)
    {
        var vertices = AtVertices
            ? members.ToHashSet()
            : [.. members.SelectMany(edge => new[] { Ends[edge].Source, Ends[edge].Target })];
        var edges = AtVertices
            ? Enumerable.Range(0, Ends.Length)
                .Where(edge => vertices.Contains(Ends[edge].Source) && vertices.Contains(Ends[edge].Target))
            : members;
        return ([.. vertices.Order().Select(vertex => Vertices[vertex])], [.. edges.Select(NameOf)]);
    }

    private static InputException TooLarge(double value) =>
        new($"The reading {Words.Exact(value)} lies outside ±10^28. Rescale the values, or leave it out.");
}
