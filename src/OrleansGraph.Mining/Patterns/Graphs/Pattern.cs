using MemoryPack;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// A small labelled graph, the paper's substructure. Two are equal if they are numbered alike, which
/// <see cref="CanonicalForm"/> sees to.
/// </summary>
[MemoryPackable]
internal sealed partial record Pattern(int[] Labels, Link[] Links) : IComparable<Pattern>
{
    public static Pattern Empty { get; } = new([], []);

    /// <summary>Its vertices and edges, D(S).</summary>
    [MemoryPackIgnore]
    public int Size => Labels.Length + Links.Length;

    /// <summary>The canonical form of a structure, whose labels are numbered by the given function.</summary>
    public static Pattern Of(Structure structure, Func<string, int> labelOf) => CanonicalForm.Of(new(
        [.. structure.Vertices.Select(labelOf)],
        [.. structure.Edges.Select(edge => new Link(edge.Source, edge.Target, labelOf(edge.Label), edge.Directed))]))
        .Pattern;

    public Structure ToStructure(string[] labels) => new(
        Array.ConvertAll(Labels, label => labels[label]),
        Array.ConvertAll(
            Links, link => new StructureEdge(link.Source, link.Target, labels[link.Label], link.Directed)));

    public bool Equals(Pattern? other) => CompareTo(other) == 0;

    public int CompareTo(Pattern? other) =>
        other is null ? 1
        : Labels.AsSpan().SequenceCompareTo(other.Labels) is var order and not 0 ? order
        : Links.AsSpan().SequenceCompareTo(other.Links);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        foreach (var label in Labels)
        {
            hash.Add(label);
        }

        foreach (var link in Links)
        {
            hash.Add(Fingerprint.Of(link));
        }

        return hash.ToHashCode();
    }
}
