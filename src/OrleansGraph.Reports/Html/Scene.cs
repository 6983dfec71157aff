using OrleansGraph.Anomalies;
using OrleansGraph.Incidents;
using OrleansGraph.Patterns;
using OrleansGraph.Stories;

namespace OrleansGraph.Reports.Html;

/// <summary>
/// The data behind a result or a finding, each form of it built on first use. A form is null if the dataset does not
/// have it. Snapshots are numbered as the findings number them.
/// </summary>
public sealed class Scene
{
    private readonly InputKind kind;
    private readonly bool isInputDirected;
    private readonly Lazy<TemporalGraph?> graph;
    private readonly Lazy<Readings?> readings;
    private readonly Lazy<Corpus?> corpus;
    private readonly Lazy<LabelledGraph?> labelled;
    private readonly Lazy<Coordinates?> coordinates;
    private readonly Lazy<Adjacency> fixedAdjacency;
    private readonly Lazy<Calendar> calendar;

    internal Scene(Dataset dataset, AnalysisResult result, CancellationToken cancellation)
        : this(dataset, result, 0, new() { Result = result }, cancellation)
    {
    }

    internal Scene(
        Dataset dataset, object subject, int firstSnapshot, FindingContext context, CancellationToken cancellation)
    {
        FirstSnapshot = firstSnapshot;
        Cancellation = cancellation;
        Context = context;
        isInputDirected = dataset.Options.Directed;
        kind = subject switch
        {
            InspectionResult inspection => inspection.Kind,
            AnomaliesResult or AnomalousRegion => InputKind.Readings,
            StoriesResult or Story => InputKind.Documents,
            PatternsResult or RecurringPattern or DriftResult or PatternMedian => InputKind.Labelled,
            _ => InputKind.Graph,
        };
        var metric = (subject as AnomaliesResult)?.Options.Metric ?? (subject as AnomalousRegion)?.Metric;
        graph = Form(InputKind.Graph, () => subject is IncidentsResult or Incident
            ? LinkGraph.Of(dataset, cancellation)
            : TemporalGraph.From(dataset, cancellation));
        readings = Form(InputKind.Readings, () => Readings.From(dataset, metric, cancellation));
        corpus = Form(InputKind.Documents, () => Corpus.From(dataset));
        labelled = Form(InputKind.Labelled, () => LabelledGraph.From(dataset));
        coordinates = new(() => dataset.Find<Coordinates>(Coordinates.Part));
        fixedAdjacency = new(() => new Adjacency(
            Readings!.Vertices.Count, Enumerable.Range(0, Readings.Ends.Length), edge => Readings.Ends[edge]));
        calendar = new(() => new(
            Context.Axis ?? Graph?.Axis ?? Readings?.Axis ?? Corpus?.Axis ?? Labelled?.Axis,
            Context.Axis?.Origin ?? firstSnapshot)
        {
            Unit = subject is AnalysisResult { Input.Step: null } && kind == InputKind.Graph ? "graph" : "snapshot",
        });
    }

    /// <summary>The number of the dataset's snapshot 0.</summary>
    internal int FirstSnapshot { get; }

    internal CancellationToken Cancellation { get; }

    internal FindingContext Context { get; }

    internal TemporalGraph? Graph => graph.Value;

    internal Readings? Readings => readings.Value;

    internal Corpus? Corpus => corpus.Value;

    internal LabelledGraph? Labelled => labelled.Value;

    internal Coordinates? Coordinates => coordinates.Value;

    internal Calendar Calendar => calendar.Value;

    internal bool Directed => Graph?.Directed ?? Readings?.Directed ?? isInputDirected;

    /// <summary>The names, in ordinal order.</summary>
    internal string[] Vertices => field ??= [.. Graph?.Vertices ?? Readings?.Vertices ?? []];

    /// <summary>The edges at a vertex that are present at some time in a finding's life.</summary>
    internal List<Edge> EdgesAt(string name, Finding during)
    {
        var vertex = FindVertex(name);
        if (vertex < 0)
        {
            return [];
        }

        var (first, last) = (during.First - FirstSnapshot, during.Last - FirstSnapshot);
        return Graph is { } changing
            ? [.. changing.Adjacency.EdgesOf(vertex).ToArray()
                .Where(edge => changing.SpellsOf(edge).Overlaps(first, last)).Select(changing.NameOf)]
            : [.. fixedAdjacency.Value.EdgesOf(vertex).ToArray().Select(Readings!.NameOf)];
    }

    /// <summary>The series that a member of a region has among the readings, or a negative number.</summary>
    internal int FindMember(RegionMember member)
    {
        if (member.Edge is not var (source, target))
        {
            return Readings is { AtVertices: true } ? FindVertex(member.Vertex!) : -1;
        }

        return Readings is { AtVertices: false }
            ? Array.BinarySearch(Readings.Ends, (FindVertex(source), FindVertex(target)))
            : -1;
    }

    private int FindVertex(string name) => Readings.IndexOf(Vertices, name);

    private Lazy<T?> Form<T>(InputKind of, Func<T?> build)
        where T : class => new(() =>
        {
            try
            {
                return of == kind ? build() : null;
            }
            catch (InputException)
            {
                // A Markov model has no recorded graph, and the snapshots around a live finding may hold no rows.
                return null;
            }
        });
}
