using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>Puts a discovery into the user's names and words.</summary>
internal sealed class PatternDescription(Stage stage, Discovery discovery, PatternsOptions options)
{
    private const int EdgesInSummary = 6;

    private readonly LabelledGraph graph = stage.Graph;
    private readonly Instances instances = discovery.Instances;

    /// <param name="label">The label of the vertices that replace its instances, if any do.</param>
    public RecurringPattern Describe(string? label)
    {
        var structure = instances.Pattern.ToStructure(stage.Labels);
        var bySide = Enumerable.Range(0, instances.Count)
            .ToLookup(one => graph.Vertices[instances[one][0]].Example > 0);
        var spans = bySide[true].Select(SpanOf).ToList();
        var (first, last) = spans.Count == 0
            ? (0, graph.Axis.Count - 1)
            : (spans.Min(span => span.First), spans.Max(span => span.Last));
        var occurs = spans.Count == 0 ? "does not occur" : $"occurs {Words.Count(spans.Count, "time")}";
        var when = graph.Axis.Count == 1 || spans.Count == 0 ? ""
            : first == last ? $" {graph.Axis.When(first)}"
            : $" from {graph.Axis.Name(first)} to {graph.Axis.Name(last)}";
        var against = bySide[false].Any()
            ? $", and {Words.Count(bySide[false].Count(), "time")} in negative examples"
            : "";
        return new RecurringPattern
        {
            Id = Finding.IdOf("pattern", Words.Exact(stage.Number), ModelJson.ToText(structure)),
            Summary = $"{structure.Describe(EdgesInSummary)} {occurs}{when}{against}.",
            First = graph.Axis.Origin + first,
            Last = graph.Axis.Origin + last,
            Start = graph.Axis.StartOf(first),
            End = graph.Axis.EndOf(last),
            Value = Math.Round(discovery.Value, 10),
            Iteration = stage.Iteration,
            Label = label,
            Vertices = structure.Vertices,
            Edges = structure.Edges,
            Instances = [.. bySide[true].Select(NamesOf)],
            NegativeInstances = [.. bySide[false].Select(NamesOf)],
            Increments = spans.ConvertAll(span => graph.Axis.Origin + span.Last),
            Edits = options.Threshold == 0
                ? null
                : [.. bySide[true].Select(one =>
                    InexactMatch.Edits(stage.Host.Graph, instances.Pattern, instances[one]))],
            Spanning = spans.Count(span => span.First < span.Last),
        };
    }

    private string?[] NamesOf(int instance) => Array.ConvertAll(
        instances.Vertices(instance).ToArray(),
        vertex => vertex == Instances.Missing ? null : graph.Vertices[vertex].Name);

    private (int First, int Last) SpanOf(int instance) => (
        graph.Vertices[instances.Vertices(instance).ToArray().Where(vertex => vertex != Instances.Missing).Min()]
            .Increment,
        graph.IncrementOfLink(instances.Links(instance).ToArray().Max()));
}
