using MemoryPack;

namespace OrleansGraph.Mining.Patterns;

/// <summary>A pattern with the text of its labels, so that it outlasts the graph that numbered them.</summary>
/// <param name="Labels">Its distinct labels, in ordinal order.</param>
/// <param name="Pattern">Its canonical form under those numbers.</param>
[MemoryPackable]
internal sealed partial record NamedPattern(string[] Labels, Pattern Pattern)
{
    public static NamedPattern Of(Pattern pattern, string[] labels)
    {
        var used = pattern.Labels.Concat(pattern.Links.Select(link => link.Label));
        var own = Sorted(used.Select(label => labels[label]));
        return new(own, Renumber(pattern, labels, own));
    }

    /// <summary>Each label once, in ordinal order.</summary>
    public static string[] Sorted(IEnumerable<string> labels) => [.. labels.Distinct().Order(StringComparer.Ordinal)];

    public static int NumberOf(string label, string[] sorted) =>
        Array.BinarySearch(sorted, label, StringComparer.Ordinal);

    /// <summary>The pattern by the numbers of sorted labels, or null if they lack one of its own.</summary>
    public Pattern? In(string[] sorted) =>
        Array.TrueForAll(Labels, label => NumberOf(label, sorted) >= 0) ? Renumber(Pattern, Labels, sorted) : null;

    private static Pattern Renumber(Pattern pattern, string[] labels, string[] sorted) =>
        Pattern.Of(pattern.ToStructure(labels), label => NumberOf(label, sorted));
}
