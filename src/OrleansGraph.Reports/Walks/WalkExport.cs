using OrleansGraph.Walks;

namespace OrleansGraph.Reports;

/// <summary>
/// The graph with the results marked on it. A model has no time, so it gives the union of its graphs.
/// </summary>
internal static class WalkExport
{
    public static GraphExport Of(Dataset dataset, SteadyResult result) =>
        WithShares(dataset, result.Vertices.Select(one => (one.Vertex, one.Share)));

    public static GraphExport Of(Dataset dataset, SimulateResult result) =>
        WithShares(dataset, result.Vertices.Select(one => (one.Vertex, one.Share)));

    public static GraphExport Of(Dataset dataset, EstimateResult result)
    {
        var graph = DynamicGraph.From(dataset, default);
        var export = Bare(graph);
        var labelled = (graph.Labels?.Pairs ?? []).Where(pair => graph.FindVertex(pair.Vertex) >= 0)
            .ToLookup(pair => pair.Label, pair => pair.Vertex);
        foreach (var (index, estimate) in result.Estimates.Where(one => one.Share is not null).Index())
        {
            var remark = Remark.Of($"The share of {EstimateView.SubjectOf(estimate)}", estimate.Share!.Value, graph);
            var vertices = estimate.Edge is var (source, target) ? [source, target] : labelled[estimate.Label!];
            foreach (var vertex in vertices)
            {
                export.Vertex(vertex).Add(index + 1, remark);
            }
        }

        return export;
    }

    public static GraphExport Of(Dataset dataset, CommunitiesResult result)
    {
        var export = Bare(DynamicGraph.From(dataset, default));
        foreach (var (index, community) in result.Communities.Index())
        {
            foreach (var member in community.Members)
            {
                export.Vertex(member.Vertex).Add(index + 1, community);
            }
        }

        return export;
    }

    private static GraphExport WithShares(Dataset dataset, IEnumerable<(string Vertex, double Share)> shares)
    {
        var graph = DynamicGraph.From(dataset, default);
        var export = Bare(graph);
        foreach (var (index, (vertex, share)) in shares.Index())
        {
            export.Vertex(vertex)
                .Add(index + 1, Remark.Of($"The share of time at {Words.Quote(vertex)}", share, graph));
        }

        return export;
    }

    private static GraphExport Bare(DynamicGraph graph)
    {
        if (graph.Model is not { } model)
        {
            return GraphExport.Of(graph.Recorded!);
        }

        var export = new GraphExport(null, directed: false);
        Array.ForEach(graph.Names, name => export.Vertex(name));
        foreach (var edge in model.Links.Select(link => link.Edge).Concat(model.Switches.Keys))
        {
            export.Link(edge);
        }

        return export;
    }

    /// <summary>A share, in the form that an export can mark.</summary>
    private sealed record Remark : Finding
    {
        public static Remark Of(string subject, double share, DynamicGraph graph) => new()
        {
            Id = IdOf("share", subject),
            Summary = $"{subject} is {WalkPhrases.Share(share)}.",
            First = 0,
            Last = Math.Max(0, graph.Summary.Snapshots - 1),
            Start = graph.Summary.Start,
            End = graph.Summary.End,
        };
    }
}
