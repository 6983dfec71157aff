namespace OrleansGraph;

/// <summary>Edges in order of (source, target), each with its disjoint spells in order of time.</summary>
internal sealed class EdgeTable
{
    private readonly Column<(int Source, int Target, int SpellEnd)> edges = new();
    private readonly Column<Spell> spells = new();

    public int Count => edges.Count;

    public (int Source, int Target) EndsOf(int edge) => (edges[edge].Source, edges[edge].Target);

    public SpellRange SpellsOf(int edge) => new(spells, edge == 0 ? 0 : edges[edge - 1].SpellEnd, edges[edge].SpellEnd);

    /// <summary>Appends an edge, unless it is never present.</summary>
    public void Add(int source, int target, ReadOnlySpan<Spell> own)
    {
        foreach (var spell in own)
        {
            spells.Add(spell);
        }

        if (!own.IsEmpty)
        {
            edges.Add((source, target, spells.Count));
        }
    }

    /// <summary>
    /// Leaves out the vertices that have no edge and are not to be kept, and returns the others' names.
    /// </summary>
    public string[] DropUnusedVertices(string[] names, IEnumerable<string> kept)
    {
        var ids = new int[names.Length];
        foreach (var name in kept)
        {
            ids[Array.BinarySearch(names, name, StringComparer.Ordinal)] = 1;
        }

        for (var edge = 0; edge < Count; edge++)
        {
            ids[edges[edge].Source] = 1;
            ids[edges[edge].Target] = 1;
        }

        var used = new List<string>();
        for (var vertex = 0; vertex < names.Length; vertex++)
        {
            if (ids[vertex] == 1)
            {
                ids[vertex] = used.Count;
                used.Add(names[vertex]);
            }
        }

        for (var edge = 0; edge < Count && used.Count < names.Length; edge++)
        {
            ref var entry = ref edges[edge];
            entry = (ids[entry.Source], ids[entry.Target], entry.SpellEnd);
        }

        return [.. used];
    }
}

/// <summary>The spells of one edge.</summary>
internal readonly struct SpellRange(Column<Spell> spells, int start, int end)
{
    public int Count => end - start;

    public Spell this[int index] => spells[start + index];

    public Enumerator GetEnumerator() => new(this);

    /// <summary>Whether the edge is present in any snapshot from the first to the last.</summary>
    public bool Overlaps(int first, int last)
    {
        var (low, high) = (0, Count);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = this[middle].Last < first ? (middle + 1, high) : (low, middle);
        }

        return low < Count && this[low].First <= last;
    }

    public struct Enumerator(SpellRange range)
    {
        private int index = -1;

        public readonly Spell Current => range[index];

        public bool MoveNext() => ++index < range.Count;
    }
}
