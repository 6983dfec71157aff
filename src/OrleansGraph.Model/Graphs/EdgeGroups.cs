using System.Runtime.InteropServices;

namespace OrleansGraph;

/// <summary>
/// The rows of an edge list, grouped by edge, with the edges in order of their vertices' names. It costs a counting
/// sort by source and a small sort for each source, and 8 bytes a row.
/// </summary>
internal sealed class EdgeGroups
{
    private const int Block = 4096;

    private readonly EdgeRows rows;
    private readonly bool directed;
    private readonly Timeline? snapshots;
    private readonly int[] ranks;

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
        this.directed = directed;
        this.snapshots = snapshots;
        (Names, ranks) = rows.Names.Sort();
        keys = GC.AllocateUninitializedArray<ulong>(rows.Entries);
        starts = new int[Names.Length + 1];

        // Each thread takes a share of the entries, and writes to its own part of every source's run.
        var shares = rows.Entries < Math.Max(16 * Block, 8L * Names.Length) ? 1 : Math.Min(threads, 4);
        var cursors = Enumerable.Range(0, shares).Select(_ => new int[Names.Length]).ToArray();
        ForEach(shares, share => Pass(share, shares, cursors[share], counting: true));
        for (var source = 0; source < Names.Length; source++)
        {
            var next = starts[source];
            foreach (var cursor in cursors)
            {
                (cursor[source], next) = (next, next + cursor[source]);
            }

            starts[source + 1] = next;
        }

        ForEach(shares, share => Pass(share, shares, cursors[share], counting: false));
        ForEach(shares, share =>
        {
            for (var source = 0; source < Names.Length; source++)
            {
                keys.AsSpan(starts[source], (source >> 6) % shares == share ? KeysOf(source).Length : 0).Sort();
            }
        });
    }

    /// <summary>Receives one edge, as positions in <see cref="Names"/>, and its rows in any order.</summary>
    public delegate void Visitor(int source, int target, Span<EdgeRow> rows);

    /// <summary>Every name in the rows, in ordinal order.</summary>
    public string[] Names { get; }

    /// <summary>
    /// The rows of a source, ascending, with the target in the upper 32 bits and the tag in the lower.
    /// </summary>
    public ReadOnlySpan<ulong> KeysOf(int source) => keys.AsSpan(starts[source]..starts[source + 1]);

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

    private static void ForEach(int shares, Action<int> work)
    {
        if (shares == 1)
        {
            work(0);
        }
        else
        {
            Parallel.For(0, shares, work);
        }
    }

    /// <summary>
    /// Counts or places a share's entries. Each loop does one kind of random access, so misses overlap.
    /// </summary>
    private void Pass(int share, int shares, int[] cursor, bool counting)
    {
        var (sources, staged) = (new int[Math.Min(Block, keys.Length)], new ulong[Math.Min(Block, keys.Length)]);
        var end = (int)((long)rows.Entries * (share + 1) / shares);
        for (var first = (int)((long)rows.Entries * share / shares); first < end; first += Block)
        {
            var count = Math.Min(Block, end - first);
            for (var index = 0; index < count; index++)
            {
                var (a, b) = rows.EndsOf(first + index);
                var (source, target) = (ranks[a], ranks[b]);
                var swap = directed ? 0 : (target - source) & ((target - source) >> 31);
                sources[index] = source + swap;
                staged[index] = (ulong)(target - swap) << 32;
            }

            for (var index = 0; index < count; index++)
            {
                sources[index] = cursor[sources[index]]++;
            }

            for (var index = 0; index < count && !counting; index++)
            {
                var entry = first + index;
                staged[index] |= (uint)(snapshots is null ? entry : snapshots.SnapshotOf(rows.TimeOf(entry)) + 1);
            }

            for (var index = 0; index < count && !counting; index++)
            {
                keys[sources[index]] = staged[index];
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
