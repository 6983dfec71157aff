using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>The part of an input that a walk covers, and how it changes. It is ergodic unless it is a trace.</summary>
internal sealed record Terrain(DynamicGraph Graph, DynamicsKind Kind, IDynamics Dynamics)
{
    /// <param name="graph">The input.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="usual">How to take a recording if the user did not say.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Terrain Of(
        DynamicGraph graph, WalkOptions options, DynamicsKind usual, CancellationToken cancellation)
    {
        options.Validate();
        var kind = KindOf(graph, options.Dynamics, usual);
        graph = Connect(graph, options.LargestPart, kind);
        var vertices = graph.Names.Length;
        return new(graph, kind, (kind, IsModel: graph.Model is not null) switch
        {
            (DynamicsKind.Markov, true) => MarkovGraph.Of(graph, cancellation),
            (DynamicsKind.Markov, false) => Fitting.Markov(graph),
            (DynamicsKind.EdgeMarkov, true) => new EdgeMarkovGraph(vertices, graph.Switches()),
            (DynamicsKind.EdgeMarkov, false) => Fitting.EdgeMarkov(graph),
            (DynamicsKind.Chain, _) => MarkovGraph.Chain(vertices, graph.Summary.Snapshots, graph.Spells()),
            _ => Replay(graph, cancellation),
        });
    }

    private static DynamicsKind KindOf(DynamicGraph graph, DynamicsKind? chosen, DynamicsKind usual)
    {
        if (graph.Model is null)
        {
            // One edge list without times is a static graph, which never ends.
            return chosen ?? (graph.Recorded is { HasTimes: false, Axis.Count: 1 } ? DynamicsKind.Markov : usual);
        }

        var own = graph.Model.Graphs > 0 ? DynamicsKind.Markov : DynamicsKind.EdgeMarkov;
        return (chosen ?? own) == own
            ? own
            : throw new InputException("The input is a model, which states its own dynamics. Drop --dynamics.");
    }

    private static DynamicGraph Connect(DynamicGraph graph, bool largestPart, DynamicsKind kind)
    {
        var parts = Ergodicity.Parts(graph);
        if (parts.Count == 1)
        {
            return graph;
        }

        var cause = $"The graph falls into {Ergodicity.Describe(parts, graph.Names)}.";
        if (!largestPart && kind != DynamicsKind.Trace)
        {
            throw new InputException(
                $"{cause} So the walk is not ergodic. Join the parts, or use --largest-part to keep the first.");
        }

        var outcome = largestPart ? "Only the first is walked." : "A walker stays in the part where it starts.";
        var walked = largestPart ? graph.Keep(parts[0]) : graph;
        return walked with { Warnings = [.. graph.Warnings, $"{cause} {outcome}"] };
    }

    private static Trace Replay(DynamicGraph graph, CancellationToken cancellation)
    {
        var (contacts, length) = graph.Trace(cancellation);
        return new Trace(graph.Names.Length, contacts, length, cancellation);
    }
}
