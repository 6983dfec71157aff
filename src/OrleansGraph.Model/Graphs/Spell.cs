namespace OrleansGraph;

/// <summary>Consecutive snapshots in which an edge is present with one value.</summary>
/// <param name="First">The first of them.</param>
/// <param name="Last">The last of them, inclusive.</param>
/// <param name="Value">The edge's value in each, or NaN if all its readings there are missing.</param>
internal readonly record struct Spell(int First, int Last, double Value) : IComparable<Spell>
{
    public int CompareTo(Spell other) =>
        First != other.First ? First - other.First
        : Last != other.Last ? Last - other.Last
        : Value.CompareTo(other.Value);
}
