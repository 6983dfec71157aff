using OrleansGraph.Walks;

namespace OrleansGraph.Formats;

/// <summary>Writes graphs and transitions as <see cref="MarkovModelReader"/> reads them, one to a line.</summary>
internal static class MarkovModelWriter
{
    public static void Write(MarkovModel model, TextWriter output)
    {
        var links = model.Links.ToLookup(link => link.Graph, link => link.Edge);
        var graphs = Enumerable.Range(0, model.Graphs).Select(graph => links[graph].Order(Edge.Order).ToArray());
        var transitions = model.Transitions.OrderBy(rate => rate.Key)
            .Select(rate => new[] { rate.Key.From, rate.Key.To, rate.Value });
        output.Write(
            $"{{\n  \"vertices\": {ModelJson.ToText(model.Vertices.Order(StringComparer.Ordinal).ToArray())},");
        output.Write($"\n  \"graphs\": {Lines(graphs)},\n  \"transitions\": {Lines(transitions)}\n}}\n");
    }

    private static string Lines(IEnumerable<object> items) =>
        $"[\n    {string.Join(",\n    ", items.Select(ModelJson.ToText))}\n  ]";
}
