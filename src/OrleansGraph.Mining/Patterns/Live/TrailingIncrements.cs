using MemoryPack;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// The latest increments of a live labelled graph. A vertex belongs to the first of them that names it, and has the
/// label that it had there.
/// </summary>
[MemoryPackable]
internal sealed partial class TrailingIncrements
{
    /// <summary>One for each snapshot of the window, oldest first.</summary>
    [MemoryPackInclude]
    private List<StoredIncrement> Increments { get; init; } = [];

    /// <summary>Takes in a snapshot of a span, and returns the window that ends with it.</summary>
    public LabelledGraph Add(SpanIncrements span, int snapshot, int window)
    {
        var known = new Lazy<ILookup<(int, string), string>>(() => Increments.SelectMany(one => one.Vertices)
            .ToLookup(vertex => (vertex.Example, vertex.Id), vertex => vertex.Label));
        Increments.Add(span.Cut(snapshot, vertex => known.Value[vertex].FirstOrDefault()));
        Increments.RemoveRange(0, Math.Max(0, Increments.Count - window));

        var labels = NamedPattern.Sorted(
            Increments.SelectMany(one => one.Vertices.Select(vertex => vertex.Label).Concat(one.LinkLabels)));
        var numberOf = labels.Index().ToDictionary(label => label.Item, label => label.Index);
        var (numbers, vertices) = (new Dictionary<(int, string), int>(), new List<LabelledVertex>());
        var links = new List<TimedLink>();
        foreach (var (increment, stored) in Increments.Index())
        {
            var places = Array.ConvertAll(stored.Vertices, vertex => Place(vertex, increment));
            links.AddRange(stored.Links.Select(link => new TimedLink(
                increment,
                link.Between(places[link.Source], places[link.Target]) with
                {
                    Label = numberOf[stored.LinkLabels[link.Label]],
                })));
        }

        var first = snapshot - Increments.Count + 1;
        return new LabelledGraph(span.Axis.Slice(first, snapshot).CalledFrom(first), labels, [.. vertices], links);

        int Place(StoredVertex vertex, int increment)
        {
            if (numbers.TryAdd((vertex.Example, vertex.Id), vertices.Count))
            {
                var name = vertex.Example == 1 ? vertex.Id : $"{Words.Exact(Math.Abs(vertex.Example))}:{vertex.Id}";
                vertices.Add(new(name, numberOf[vertex.Label], vertex.Example, increment));
            }

            return numbers[(vertex.Example, vertex.Id)];
        }
    }
}

/// <summary>An increment's vertices and edge labels, in a fixed order, and its edges by places in those.</summary>
[MemoryPackable]
internal sealed partial record StoredIncrement(StoredVertex[] Vertices, string[] LinkLabels, Link[] Links);

/// <summary>A vertex by its texts.</summary>
[MemoryPackable]
internal sealed partial record StoredVertex(int Example, string Id, string Label);
