using System.Runtime.InteropServices;

namespace OrleansGraph;

/// <summary>
/// The rows of an edge list, grouped by edge, with the edges in order of their vertices' names. It costs a counting
/// sort by source and a small sort for each source, and 8 bytes a row.
/// </summary>
internal sealed class EdgeGroups
{
    private readonly EdgeRows rows;

    /// <summary>The entries of source s are <c>keys[starts[s]..starts[s + 1]]</c>, each as (target, entry).</summary>
    private readonly ulong[] keys;
    private readonly int[] starts;

    public EdgeGroups(EdgeRows rows, bool directed)
    {
        this.rows = rows;
        (Names, var ranks) = rows.Names.Sort();
        starts = new int[Names.Length + 1];
        keys = GC.AllocateUninitializedArray<ulong>(rows.Entries);
        for (var entry = 0; entry < rows.Entries; entry++)
        {
            starts[Ends(entry).Source + 1]++;
        }

        for (var source = 0; source < Names.Length; source++)
        {
            starts[source + 1] += starts[source];
        }

        var next = (int[])starts.Clone();
        for (var entry = 0; entry < rows.Entries; entry++)
        {
            var (source, target) = Ends(entry);
            keys[next[source]++] = ((ulong)target << 32) | (uint)entry;
        }

        (int Source, int Target) Ends(int entry)
        {
            var (first, second) = rows.EndsOf(entry);
            var (source, target) = (ranks[first], ranks[second]);
            return directed ? (source, target) : (Math.Min(source, target), Math.Max(source, target));
        }
    }

    /// <summary>Receives one edge, as positions in <see cref="Names"/>, and its rows in any order.</summary>
    public delegate void Visitor(int source, int target, Span<EdgeRow> rows);

    /// <summary>Every name in the rows, in ordinal order.</summary>
    public string[] Names { get; }

    public void Visit(Visitor visit, CancellationToken cancellation)
    {
        var group = new List<EdgeRow>();
        for (var source = 0; source < Names.Length; source++)
        {
            cancellation.ThrowIfCancellationRequested();
            var own = keys.AsSpan(starts[source]..starts[source + 1]);
            own.Sort();
            for (var index = 0; index < own.Length;)
            {
                var target = own[index] >> 32;
                group.Clear();
                for (; index < own.Length && own[index] >> 32 == target; index++)
                {
                    Expand((int)(uint)own[index], group);
                }

                visit(source, (int)target, CollectionsMarshal.AsSpan(group));
            }
        }
    }

    private void Expand(int entry, List<EdgeRow> group)
    {
        var row = rows[entry];
        var (count, stride) = rows.RepeatsOf(entry);
        group.Add(row);
        for (var repeat = 1; repeat < count; repeat++)
        {
            group.Add(row with { Time = row.Time + (repeat * stride) });
        }
    }
}
