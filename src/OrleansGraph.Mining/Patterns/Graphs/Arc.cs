using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>An edge as seen from one of its ends.</summary>
/// <param name="Kind">The edge's label, its direction from here and the neighbour's label, in 46 bits.</param>
/// <param name="Neighbour">The other end.</param>
/// <param name="Link">The edge's number.</param>
internal readonly record struct Arc(long Kind, int Neighbour, int Link) : IComparable<Arc>
{
    public const int KindBits = (2 * LabelBits) + 2;

    private const int LabelBits = 22;
    private const int Outgoing = 1;
    private const int Incoming = 2;

    /// <summary>The kind of an edge as seen from the given end. A directed loop counts as outgoing.</summary>
    public static long KindOf(Link link, int from, int[] labels)
    {
        var way = !link.Directed ? 0 : link.Source == from ? Outgoing : Incoming;
        return ((((long)link.Label << 2) | (uint)way) << LabelBits) | (uint)labels[link.Source + link.Target - from];
    }

    public static int NeighbourLabel(long kind) => (int)(kind & ((1 << LabelBits) - 1));

    /// <summary>The edge that has the given kind when seen from <paramref name="from"/>.</summary>
    public static Link LinkOf(long kind, int from, int to)
    {
        var (label, way) = ((int)(kind >> (LabelBits + 2)), (kind >> LabelBits) & 3);
        return way == Incoming ? new(to, from, label, true) : new(from, to, label, way == Outgoing);
    }

    public int CompareTo(Arc other) =>
        Kind != other.Kind ? Kind.CompareTo(other.Kind)
        : Neighbour != other.Neighbour ? Neighbour.CompareTo(other.Neighbour)
        : Link.CompareTo(other.Link);
}
