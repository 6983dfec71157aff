using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// One pass over the graph as the passes before it left it: the count of a predefined pattern, or an iteration of the
/// search.
/// </summary>
internal sealed class Stage
{
    private readonly PatternsOptions options;
    private readonly Lazy<HostGraph> host;
    private readonly Lazy<IncrementalSubdue> stream;

    public Stage(LabelledGraph graph, PatternsOptions options, int number)
    {
        this.options = options;
        Graph = graph;
        Number = number;
        host = new(() => HostGraph.Of(graph, options));
        stream =
            new(() => new(graph, Host, options, Math.Max(DriftOptions.MaxLeaders, Confirmed), reusesVertices: false));
    }

    public LabelledGraph Graph { get; }

    public int Number { get; }

    public HostGraph Host => host.Value;

    public IncrementalSubdue Stream => stream.Value;

    /// <summary>Counted from 1, and 0 for a predefined pattern.</summary>
    public int Iteration => Math.Max(0, Number - options.Predefined.Count + 1);

    /// <summary>How many of a stream's leaders are counted over the whole graph.</summary>
    public int Confirmed => options.Top + Subdue.Reserve;

    /// <summary>
    /// The label of the vertices that replace the instances, or null if examples are dropped instead.
    /// </summary>
    public string? Label =>
        Iteration == 0 ? Hierarchy.FreshLabel(Graph, "PS", Number + 1)
        : options.Measure == Measure.Cover ? null
        : Hierarchy.FreshLabel(Graph, "SUB", Iteration);

    /// <summary>The graph's labels, and after them those that only the predefined pattern has.</summary>
    public string[] Labels => Iteration > 0
        ? Graph.Labels
        : [.. Graph.Labels, .. Known.Vertices.Concat(Known.Edges.Select(edge => edge.Label)).Except(Graph.Labels)];

    public Pattern Predefined
    {
        get
        {
            var labels = Labels;
            return Pattern.Of(Known, label => Array.IndexOf(labels, label));
        }
    }

    private Structure Known => options.Predefined[Number];

    /// <summary>Whether the search ends with this stage, which found the given patterns.</summary>
    public bool IsLast(Discovery[] found) =>
        Iteration > 0 && (found.Length == 0
            || Iteration == (options.Iterations == 0 ? PatternsOptions.MaxStages : options.Iterations)
            || (options.Iterations == 0 && options.Measure != Measure.Cover && !Shrinks(found[0])));

    public Stage Next(Discovery[] found) => new(
        found is not [{ Instances: { Count: > 0 } best }, ..] ? Graph
            : Label is { } label ? Hierarchy.Compress(Graph, best, label)
            : Hierarchy.DropCovered(Graph, best),
        options,
        Number + 1);

    /// <summary>With negative examples, even a pattern that saves nothing has a value above 1.</summary>
    private bool Shrinks(Discovery best) => best.Value > new Evaluation(Host.Graph, options.Overlap).SizeValue(0, 0)
        || (options.Measure == Measure.Mdl && best.Value > 1);
}
