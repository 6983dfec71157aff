using System.Runtime.InteropServices;
using MemoryPack;

namespace OrleansGraph.Mining;

/// <summary>
/// The latest snapshots of a live graph, by their live numbers. As in a <see cref="TemporalGraph"/>, vertices and edges
/// are in order of their names, so adding a span is a merge. Each operation costs the size of what is held.
/// </summary>
[MemoryPackable]
internal sealed partial class TrailingGraph
{
    /// <summary>The earliest snapshot that is held.</summary>
    public int First { get; private set; }

    [MemoryPackInclude]
    private bool HasStarted { get; set; }

    [MemoryPackInclude]
    private bool Directed { get; set; }

    [MemoryPackInclude]
    private string[] Names { get; set; } = [];

    [MemoryPackInclude]
    private List<(int Source, int Target, int SpellEnd)> Edges { get; set; } = [];

    [MemoryPackInclude]
    private List<Spell> Spells { get; set; } = [];

    /// <param name="span">The snapshots that follow those held.</param>
    /// <param name="first">The live number of its snapshot 0.</param>
    /// <param name="keepsValues">Whether values matter. If not, an edge that stays is one spell.</param>
    public void Append(TemporalGraph span, int first, bool keepsValues)
    {
        (First, HasStarted, Directed) = (HasStarted ? First : first, true, span.Directed);
        var (oldPlaces, newPlaces) = MergeNames(span.Vertices);
        var (oldEdges, oldSpells) = (Edges, Spells);
        (Edges, Spells) = (new(oldEdges.Count), new(oldSpells.Count));
        var beyond = (int.MaxValue, 0);
        for (var (old, added) = (0, 0); old < oldEdges.Count || added < span.EdgeCount;)
        {
            var held = old < oldEdges.Count ? Place(oldPlaces, (oldEdges[old].Source, oldEdges[old].Target)) : beyond;
            var arriving = added < span.EdgeCount ? Place(newPlaces, span.EndsOf(added)) : beyond;
            var (order, start) = (held.CompareTo(arriving), Spells.Count);
            if (order <= 0)
            {
                Spells.AddRange(SpellsOf(oldEdges, oldSpells, old++));
            }

            if (order >= 0)
            {
                foreach (var spell in span.SpellsOf(added++))
                {
                    Extend(start, new(first + spell.First, first + spell.Last, keepsValues ? spell.Value : 1));
                }
            }

            var (source, target) = order <= 0 ? held : arriving;
            Edges.Add((source, target, Spells.Count));
        }

        static (int, int) Place(int[] places, (int Source, int Target) ends) =>
            (places[ends.Source], places[ends.Target]);
    }

    /// <summary>Drops the snapshots before one, and the edges and vertices that only they have.</summary>
    public void Forget(int first)
    {
        if (first <= First)
        {
            return;
        }

        var (names, table) = Clip(first, int.MaxValue, shift: 0);
        (First, Names, Edges, Spells) = (first, names, new(table.Count), []);
        for (var edge = 0; edge < table.Count; edge++)
        {
            foreach (var spell in table.SpellsOf(edge))
            {
                Spells.Add(spell);
            }

            Edges.Add((table.EndsOf(edge).Source, table.EndsOf(edge).Target, Spells.Count));
        }
    }

    /// <summary>Some snapshots as a graph of their own, with just the vertices that have an edge in them.</summary>
    /// <param name="axis">The live axis.</param>
    /// <param name="first">The live snapshot that becomes snapshot 0.</param>
    /// <param name="last">The last to include.</param>
    /// <param name="numberedFrom">The live snapshot that findings call 0.</param>
    public TemporalGraph View(LiveAxis axis, int first, int last, int numberedFrom = 0)
    {
        var (names, table) = Clip(first, last, -first);
        var slice = axis.Slice(first, last).CalledFrom(first - numberedFrom);
        return new TemporalGraph(names, table, slice, InputSummary.Of(slice, 0, 0, names.Length, table.Count))
        {
            Directed = Directed,
            HasTimes = true,
        };
    }

    private static ReadOnlySpan<Spell> SpellsOf(List<(int, int, int SpellEnd)> edges, List<Spell> spells, int edge) =>
        CollectionsMarshal.AsSpan(spells)[(edge == 0 ? 0 : edges[edge - 1].SpellEnd)..edges[edge].SpellEnd];

    /// <summary>Adds a spell to the edge whose spells begin at <paramref name="start"/>.</summary>
    private void Extend(int start, Spell spell)
    {
        if (Spells.Count > start && Spells[^1].Last + 1 == spell.First && Spells[^1].Value.Equals(spell.Value))
        {
            Spells[^1] = Spells[^1] with { Last = spell.Last };
        }
        else
        {
            Spells.Add(spell);
        }
    }

    /// <summary>Adds names, and returns where the old and the added ones now stand.</summary>
    private (int[] Old, int[] Added) MergeNames(IReadOnlyList<string> names)
    {
        var (oldPlaces, newPlaces, merged) = (new int[Names.Length], new int[names.Count], new List<string>());
        for (var (old, added) = (0, 0); old < Names.Length || added < names.Count;)
        {
            var order = old == Names.Length ? 1
                : added == names.Count ? -1
                : string.CompareOrdinal(Names[old], names[added]);
            merged.Add(order <= 0 ? Names[old] : names[added]);
            if (order <= 0)
            {
                oldPlaces[old++] = merged.Count - 1;
            }

            if (order >= 0)
            {
                newPlaces[added++] = merged.Count - 1;
            }
        }

        Names = [.. merged];
        return (oldPlaces, newPlaces);
    }

    private (string[] Names, EdgeTable Table) Clip(int first, int last, int shift)
    {
        var (table, own) = (new EdgeTable(), new List<Spell>());
        for (var edge = 0; edge < Edges.Count; edge++)
        {
            own.Clear();
            foreach (var (from, to, value) in SpellsOf(Edges, Spells, edge))
            {
                if (to >= first && from <= last)
                {
                    own.Add(new(Math.Max(from, first) + shift, Math.Min(to, last) + shift, value));
                }
            }

            table.Add(Edges[edge].Source, Edges[edge].Target, CollectionsMarshal.AsSpan(own));
        }

        return (table.DropUnusedVertices(Names, []), table);
    }
}
