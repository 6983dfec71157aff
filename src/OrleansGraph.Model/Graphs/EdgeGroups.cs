using System.Runtime.InteropServices;

namespace OrleansGraph;

/// <summary>
/// The rows of an edge list, grouped by edge, with the edges in order of their vertices' names. It costs a radix sort
/// and 8 bytes a row.
/// </summary>
internal sealed class EdgeGroups
{
    private const int Block = 4096;

    private readonly EdgeRows rows;

    /// <summary>The entries of source s are <c>keys[starts[s]..starts[s + 1]]</c>, each as (target, tag).</summary>
    private readonly ulong[] keys;
    private readonly int[] starts;

    /// <param name="rows">The rows.</param>
    /// <param name="directed">Whether a–b and b–a differ.</param>
    /// <param name="threads">How many threads may sort.</param>
    /// <param name="snapshots">
    /// If given, a row is tagged with its snapshot plus 1, which is all that a plain event has to say, and is read by
    /// <see cref="KeysOf"/>. Otherwise it is tagged with its entry, and read by <see cref="Visit"/>.
    /// </param>
    public EdgeGroups(EdgeRows rows, bool directed, int threads = 1, Timeline? snapshots = null)
    {
        this.rows = rows;
        (Names, var ranks) = rows.Names.Sort();
        (keys, starts) = new EdgeKeys(rows, ranks, directed, snapshots).Sort(threads);
    }

    /// <summary>Receives one edge, as positions in <see cref="Names"/>, and its rows in any order.</summary>
    public delegate void Visitor(int source, int target, Span<EdgeRow> rows);

    /// <summary>Every name in the rows, in ordinal order.</summary>
    public string[] Names { get; }

    /// <summary>
    /// The rows of a source, ascending, with the target in the upper 32 bits and the tag in the lower.
    /// </summary>
    public ReadOnlySpan<ulong> KeysOf(int source) => keys.AsSpan(starts[source]..starts[source + 1]);

    /// <summary>
    /// The first source of a share, such that all shares have about as many entries. The share after the last gives the
    /// number of sources.
    /// </summary>
    public int FirstSourceOf(int share, int shares)
    {
        if (share == 0 || share == shares)
        {
            return share == 0 ? 0 : Names.Length;
        }

        var found = Array.BinarySearch(starts, (int)((long)keys.Length * share / shares));
        return found >= 0 ? found : ~found;
    }

    public void Visit(Visitor visit, CancellationToken cancellation)
    {
        var group = new List<EdgeRow>();

        // Rows are fetched a block ahead of their use, so that their cache misses overlap.
        var fetched = new EdgeRow[Math.Min(Block, keys.Length)];
        for (var source = 0; source < Names.Length; source++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var index = starts[source]; index < starts[source + 1]; index++)
            {
                for (var ahead = 0; index % Block == 0 && ahead < Math.Min(Block, keys.Length - index); ahead++)
                {
                    fetched[ahead] = rows[(int)(uint)keys[index + ahead]];
                }

                Expand(fetched[index % Block], (int)(uint)keys[index], group);
                if (index + 1 == starts[source + 1] || keys[index + 1] >> 32 != keys[index] >> 32)
                {
                    visit(source, (int)(keys[index] >> 32), CollectionsMarshal.AsSpan(group));
                    group.Clear();
                }
            }
        }
    }

    private void Expand(in EdgeRow row, int entry, List<EdgeRow> group)
    {
        var (count, stride) = rows.RepeatsOf(entry);
        group.Add(row);
        for (var repeat = 1; repeat < count; repeat++)
        {
            group.Add(row with { Time = row.Time + (repeat * stride) });
        }
    }
}
