using System.Runtime.CompilerServices;

namespace OrleansGraph;

/// <summary>Edges in order of (source, target), each with its disjoint spells in order of time.</summary>
internal sealed class EdgeTable
{
    private readonly Column<(int Source, int Target, int Part, int SpellEnd)> edges = new();

    /// <summary>The spells, in a part for each table that was appended. New ones go to the last part.</summary>
    private Column<Spell>[] parts;
    private Column<Spell> spells = new();

    /// <summary>The spells from here on belong to an edge that is not yet ended.</summary>
    private int endedSpells;

    public EdgeTable() => parts = [spells];

    public int Count => edges.Count;

    public (int Source, int Target) EndsOf(int edge) => (edges[edge].Source, edges[edge].Target);

    public SpellRange SpellsOf(int edge)
    {
        var (_, _, part, end) = edges[edge];
        var previous = edge == 0 ? default : edges[edge - 1];
        return new(parts[part], previous.Part == part ? previous.SpellEnd : 0, end);
    }

    /// <summary>Appends an edge, unless it is never present.</summary>
    public void Add(int source, int target, ReadOnlySpan<Spell> own)
    {
        foreach (var spell in own)
        {
            spells.Add(spell);
        }

        EndEdge(source, target);
    }

    /// <summary>Appends a spell to the edge that <see cref="EndEdge"/> will name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSpell(Spell spell) => spells.Add(spell);

    /// <summary>Makes the latest spell one snapshot longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ProlongSpell()
    {
        ref var spell = ref spells[spells.Count - 1];
        spell = new Spell(spell.First, spell.Last + 1, spell.Value);
    }

    /// <summary>Appends the edge of the spells since the last one, unless there are none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndEdge(int source, int target)
    {
        if (spells.Count > endedSpells)
        {
            endedSpells = spells.Count;
            edges.Add((source, target, parts.Length - 1, endedSpells));
        }
    }

    /// <summary>Takes over a table whose edges all follow these, and which must not be used again.</summary>
    public void Append(EdgeTable later)
    {
        for (var edge = 0; edge < later.Count; edge++)
        {
            later.edges[edge].Part += parts.Length;
        }

        edges.TakeOver(later.edges);
        parts = [.. parts, .. later.parts];
        (spells, endedSpells) = (later.spells, later.endedSpells);
    }

    /// <summary>The spells of all edges, in blocks.</summary>
    public IEnumerable<ReadOnlyMemory<Spell>> AllSpells() => parts.SelectMany(part => part.Blocks());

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
            entry = (ids[entry.Source], ids[entry.Target], entry.Part, entry.SpellEnd);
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
