using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// A pattern as a matrix whose cells hold the edges between two vertices, as sorted codes of label and direction.
/// Vertices past the pattern's own are absent: they have no label and no edges.
/// </summary>
internal sealed class EdgeBundles
{
    public const int Absent = -1;

    private const int Outgoing = 1;
    private const int Incoming = 2;

    private readonly int[] labels;
    private readonly int[]?[] cells;

    public EdgeBundles(Pattern pattern)
    {
        labels = pattern.Labels;
        cells = new int[labels.Length * labels.Length][];
        foreach (var (source, target, label, directed) in pattern.Links)
        {
            Add(source, target, (4 * label) + (directed ? Outgoing : 0));
            if (source != target)
            {
                Add(target, source, (4 * label) + (directed ? Incoming : 0));
            }
        }
    }

    public int[] this[int from, int to] =>
        from < labels.Length && to < labels.Length ? cells[(from * labels.Length) + to] ?? [] : [];

    /// <summary>
    /// The edits between two sorted lists: what they do not share is substituted, inserted or deleted.
    /// </summary>
    public static int Edits(ReadOnlySpan<int> one, ReadOnlySpan<int> other)
    {
        var shared = 0;
        for (var (here, there) = (0, 0); here < one.Length && there < other.Length;)
        {
            var order = one[here].CompareTo(other[there]);
            shared += order == 0 ? 1 : 0;
            here += order <= 0 ? 1 : 0;
            there += order >= 0 ? 1 : 0;
        }

        return Math.Max(one.Length, other.Length) - shared;
    }

    public static int LabelOfCode(int code) => code / 4;

    public static Link LinkOf(int code, int from, int to) =>
        code % 4 == Incoming ? new(to, from, code / 4, true) : new(from, to, code / 4, code % 4 == Outgoing);

    public int LabelOf(int vertex) => vertex < labels.Length ? labels[vertex] : Absent;

    private void Add(int from, int to, int code) =>
        cells[(from * labels.Length) + to] = [.. this[from, to].Append(code).Order()];
}
