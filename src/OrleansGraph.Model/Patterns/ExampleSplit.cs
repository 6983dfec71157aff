namespace OrleansGraph.Patterns;

/// <summary>Takes a graph apart into its examples, without the names of their vertices.</summary>
internal static class ExampleSplit
{
    public static List<Example> Of(LabelledGraph graph)
    {
        var examples = new Dictionary<int, (List<string> Vertices, List<StructureEdge> Edges)>();
        var positions = new int[graph.Vertices.Length];
        foreach (var (number, vertex) in graph.Vertices.Index())
        {
            if (!examples.TryGetValue(vertex.Example, out var example))
            {
                examples[vertex.Example] = example = ([], []);
            }

            positions[number] = example.Vertices.Count;
            example.Vertices.Add(graph.Labels[vertex.Label]);
        }

        foreach (var (source, target, label, directed) in graph.Links)
        {
            examples[graph.Vertices[source].Example].Edges
                .Add(new(positions[source], positions[target], graph.Labels[label], directed));
        }

        return
        [
            .. examples.OrderBy(example => Math.Abs(example.Key))
                .Select(example => new Example(example.Key < 0, new(example.Value.Vertices, example.Value.Edges))),
        ];
    }
}
