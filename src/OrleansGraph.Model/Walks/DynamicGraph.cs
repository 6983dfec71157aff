namespace OrleansGraph.Walks;

/// <summary>
/// What a walker walks on: an undirected graph that was recorded over time, or a Markov model of one. It is immutable,
/// and its vertices are numbered in order of their names.
/// </summary>
public sealed record DynamicGraph
{
    private DynamicGraph(string[] names, InputSummary summary)
    {
        (Names, AllNames, Summary) = (names, names, summary);
        Places = [.. Enumerable.Range(0, names.Length)];
    }

    /// <summary>The names of the vertices, in ordinal order.</summary>
    public IReadOnlyList<string> Vertices => Names;

    /// <summary>The size of the input. The graphs of a model count as its snapshots.</summary>
    public InputSummary Summary { get; }

    /// <summary>What was skipped or looks wrong in the input.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>What was inferred about the input.</summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    internal string[] Names { get; private init; }

    /// <summary>The recording, or null for a model.</summary>
    internal TemporalGraph? Recorded { get; private init; }

    /// <summary>The model, or null for a recording.</summary>
    internal MarkovModel? Model { get; private init; }

    internal VertexLabels? Labels { get; private init; }

    private Dataset? Source { get; init; }

    private string[] AllNames { get; }

    /// <summary>The number here of each vertex of the input, or -1 if it was left out.</summary>
    private int[] Places { get; init; }

    /// <summary>A recording in which each edge lasts for the whole of each snapshot that has it.</summary>
    /// <exception cref="InputException">The graph is directed, or has no edges.</exception>
    public static DynamicGraph FromGraph(TemporalGraph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        if (graph.Directed)
        {
            throw new InputException("Walks and communities are defined on undirected graphs. Drop --directed.");
        }

        return graph.EdgeCount == 0
            ? throw new InputException("No edge is left to walk on. Check --columns, --min-weight, --from and --to.")
            : new([.. graph.Vertices], graph.Summary)
            {
                Recorded = graph,
                Warnings = graph.Warnings,
                Notes = graph.Notes,
            };
    }

    /// <summary>A Markov dynamic graph.</summary>
    /// <param name="graphs">The edges of each graph.</param>
    /// <param name="rates">The rate from each graph (row) to each other (column). The diagonal is ignored.</param>
    /// <exception cref="InputException">A rate is negative, the sizes differ, or there is no edge.</exception>
    public static DynamicGraph FromMarkovModel(
        IReadOnlyList<IEnumerable<Edge>> graphs, IReadOnlyList<IReadOnlyList<double>> rates)
    {
        ArgumentNullException.ThrowIfNull(graphs);
        ArgumentNullException.ThrowIfNull(rates);
        if (rates.Count != graphs.Count || rates.Any(row => row.Count != graphs.Count))
        {
            throw new InputException($"The rates must have a row and a column for each of the {graphs.Count} graphs.");
        }

        var model = new MarkovModel { Graphs = graphs.Count };
        foreach (var (from, edges) in graphs.Index())
        {
            foreach (var edge in edges)
            {
                model.AddLink(from, edge);
            }

            foreach (var (to, rate) in rates[from].Index())
            {
                model.AddTransition(from, to, rate, $"rates[{from}][{to}]");
            }
        }

        return From(model.ToDataset(), default);
    }

    /// <summary>An edge-Markov graph, whose edges come and go independently.</summary>
    /// <exception cref="InputException">A rate is negative, an edge is repeated, or there is none.</exception>
    public static DynamicGraph FromSwitchingEdges(IEnumerable<SwitchingEdge> edges)
    {
        ArgumentNullException.ThrowIfNull(edges);
        var model = new MarkovModel();
        foreach (var (index, edge) in edges.Index())
        {
            model.AddSwitch(edge, $"edges[{index}]");
        }

        return From(model.ToDataset(), default);
    }

    /// <summary>The same graph with labels on its vertices, whose shares can then be estimated.</summary>
    public DynamicGraph WithLabels(IEnumerable<(string Vertex, string Label)> labels)
    {
        var rows = new VertexLabels();
        rows.Pairs.UnionWith(labels);
        return this with { Labels = rows };
    }

    internal static DynamicGraph From(Dataset dataset, CancellationToken cancellation)
    {
        var graph = dataset.Find<MarkovModel>(MarkovModel.Part) is { } model
            ? Of(model, dataset)
            : FromGraph(TemporalGraph.From(dataset, cancellation));
        return graph with { Source = dataset, Labels = dataset.Find<VertexLabels>(VertexLabels.Part) };
    }

    /// <summary>The number of a vertex, or a negative number if there is no such vertex.</summary>
    internal int FindVertex(string name) => Array.BinarySearch(Names, name, StringComparer.Ordinal);

    /// <summary>The graph on some of its vertices, which no edge may join to the others.</summary>
    internal DynamicGraph Keep(IEnumerable<int> vertices)
    {
        string[] kept = [.. vertices.Order().Select(vertex => Names[vertex])];
        var places = AllNames.Select(name => Math.Max(-1, Array.BinarySearch(kept, name, StringComparer.Ordinal)));
        return this with { Names = kept, Places = [.. places] };
    }

    /// <summary>When each edge is present, edge by edge: in which snapshots, or in which graphs of a model.</summary>
    internal IEnumerable<(int Source, int Target, Spell Spell)> Spells() => Recorded is null
        ? Model!.Links
            .Select(link => (
                Source: FindVertex(link.Edge.Source),
                Target: FindVertex(link.Edge.Target),
                Spell: new Spell(link.Graph, link.Graph, 1)))
            .Where(link => link.Source >= 0)
            .Order()
        : RecordedSpells(Recorded);

    /// <summary>The edges of an edge-Markov model that are ever present, in order.</summary>
    internal IEnumerable<(int Source, int Target, double Up, double Down)> Switches() =>
        (Model?.Switches.Values.AsEnumerable() ?? [])
            .Select(one => (Source: FindVertex(one.Edge.Source), FindVertex(one.Edge.Target), one.Up, one.Down))
            .Where(edge => edge.Source >= 0 && edge.Up > 0)
            .Order();

    /// <summary>The recording in continuous time, measured in steps.</summary>
    internal (List<Contact> Contacts, double Length) Trace(CancellationToken cancellation) =>
        Source is not null && Contacts.Of(Source, Recorded!, cancellation) is var (exact, length)
            ? ([.. exact.Where(one => Places[one.Source] >= 0)
                .Select(one => one with { Source = Places[one.Source], Target = Places[one.Target] })], length)
            : ([.. Spells().Select(one => new Contact(one.Source, one.Target, one.Spell.First, one.Spell.Last + 1))],
                Summary.Snapshots);

    private static DynamicGraph Of(MarkovModel model, Dataset dataset)
    {
        var edges = model.Links.Select(link => link.Edge).Concat(model.Switches.Keys).Distinct().Count();
        var summary = new InputSummary
        {
            Rows = dataset.Report.Rows,
            SkippedRows = model.SelfLoops,
            Vertices = model.Vertices.Count,
            Edges = edges,
            Snapshots = model.Graphs,
        };
        return model.Links.Count == 0 && !model.Switches.Values.Any(edge => edge.Up > 0)
            ? throw new InputException("No edge of the model is ever present. Give it at least one.")
            : new([.. model.Vertices.Order(StringComparer.Ordinal)], summary)
            {
                Model = model,
                Notes = dataset.Notes,
                Warnings = model.SelfLoops == 0 ? [] : [$"Skipped {Words.Count(model.SelfLoops, "self-loop")}."],
            };
    }

    private IEnumerable<(int Source, int Target, Spell Spell)> RecordedSpells(TemporalGraph graph)
    {
        var spells = new List<Spell>();
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            var (source, target) = graph.EndsOf(edge);
            spells.Clear();
            foreach (var spell in graph.SpellsOf(edge))
            {
                spells.Add(spell);
            }

            for (var index = 0; index < spells.Count && Places[source] >= 0 && Places[target] >= 0; index++)
            {
                yield return (Places[source], Places[target], spells[index]);
            }
        }
    }
}
