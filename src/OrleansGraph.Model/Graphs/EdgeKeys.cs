using System.Runtime.CompilerServices;

namespace OrleansGraph;

/// <summary>
/// Sorts the entries of an edge list into the keys of <see cref="EdgeGroups"/>. It deals them into about a thousand
/// buckets of neighbouring sources, few enough for the end of each to stay in the cache, and then sorts each bucket.
/// Meanwhile a key is (source within its bucket, target, tag).
/// </summary>
internal sealed class EdgeKeys
{
    private const int BucketBits = 10;

    private readonly EdgeRows rows;
    private readonly int[] ranks;
    private readonly bool directed;
    private readonly Timeline? snapshots;
    private readonly int targetBits;

    /// <summary>A bucket has 2 to this power sources. Its bits and the target's fit the upper half of a key.</summary>
    private readonly int sourceBits;
    private readonly ulong[] keys;
    private readonly int[] starts;

    /// <param name="rows">The rows.</param>
    /// <param name="ranks">The place of each name in the order of names.</param>
    /// <param name="directed">Whether a–b and b–a differ.</param>
    /// <param name="snapshots">If given, a tag is the entry's snapshot plus 1. Otherwise it is the entry.</param>
    public EdgeKeys(EdgeRows rows, int[] ranks, bool directed, Timeline? snapshots)
    {
        this.rows = rows;
        this.ranks = ranks;
        this.directed = directed;
        this.snapshots = snapshots;
        targetBits = int.Log2(ranks.Length) + 1;
        sourceBits = Math.Clamp(targetBits - BucketBits, 0, 32 - targetBits);
        keys = GC.AllocateUninitializedArray<ulong>(rows.Entries);
        starts = new int[ranks.Length + 1];
    }

    /// <summary>Source s has the entries <c>Keys[Starts[s]..Starts[s + 1]]</c>, ascending, as (target, tag).</summary>
    public (ulong[] Keys, int[] Starts) Sort(int threads)
    {
        // Each thread takes a share of the entries, and writes to its own part of every bucket.
        var shares = Shares.For(keys.Length, threads);
        var buckets = (ranks.Length >> sourceBits) + 1;
        var cursors = Enumerable.Range(0, shares).Select(_ => new int[buckets]).ToArray();
        Shares.Run(shares, share => Pass(share, shares, cursors[share], counting: true));
        var bounds = new int[buckets + 1];
        for (var bucket = 0; bucket < buckets; bucket++)
        {
            var next = bounds[bucket];
            foreach (var cursor in cursors)
            {
                (cursor[bucket], next) = (next, next + cursor[bucket]);
            }

            bounds[bucket + 1] = next;
        }

        Shares.Run(shares, share => Pass(share, shares, cursors[share], counting: false));
        var taken = -1;
        Shares.Run(shares, _ =>
        {
            var sorter = new KeySorter();
            while (Interlocked.Increment(ref taken) is var bucket && bucket < buckets)
            {
                sorter.Sort(keys.AsSpan(bounds[bucket]..bounds[bucket + 1]));
                SplitBySource(bucket, bounds[bucket], bounds[bucket + 1]);
            }
        });
        return (keys, starts);
    }

    /// <summary>Counts or places a share's entries. A share is whole runs, and no run crosses a block.</summary>
    private void Pass(int share, int shares, int[] cursors, bool counting)
    {
        var runs = (keys.Length + TimeRun.Length - 1) / TimeRun.Length;
        var longest = Math.Min(TimeRun.Length, keys.Length);
        var (edges, tags) = (new ulong[longest], new int[longest]);
        for (var run = runs * share / shares; run < runs * (share + 1) / shares; run++)
        {
            var first = run * TimeRun.Length;
            var count = Math.Min(TimeRun.Length, keys.Length - first);
            Rank(first, edges.AsSpan(0, count));
            if (counting)
            {
                Count(edges.AsSpan(0, count), cursors);
            }
            else
            {
                Tag(first, tags.AsSpan(0, count));
                Place(edges.AsSpan(0, count), tags, cursors);
            }
        }
    }

    /// <summary>Gives each entry's edge as one number, with its bucket in the upper half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rank(int first, Span<ulong> edges)
    {
        var sources = rows.SourcesAt(first, edges.Length);
        var targets = rows.TargetsAt(first, edges.Length);
        var (places, low, bits, maySwap) = (ranks, sourceBits, targetBits, directed ? 0 : -1);
        for (var index = 0; index < edges.Length; index++)
        {
            var (source, target) = (places[sources[index]], places[targets[index]]);
            var swap = (target - source) & ((target - source) >> 31) & maySwap;
            (source, target) = (source + swap, target - swap);
            edges[index] = ((ulong)(source >> low) << 32) | (uint)(((source & ((1 << low) - 1)) << bits) | target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(ReadOnlySpan<ulong> edges, int[] counts)
    {
        foreach (var edge in edges)
        {
            counts[edge >> 32]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tag(int first, Span<int> tags)
    {
        if (snapshots is not null)
        {
            snapshots.SnapshotsOf(new TimeRun(rows.TimesAt(first, tags.Length)), tags);
        }

        for (var index = 0; index < tags.Length; index++)
        {
            tags[index] = snapshots is null ? first + index : tags[index] + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(ReadOnlySpan<ulong> edges, int[] tags, int[] cursors)
    {
        var placed = keys;
        for (var index = 0; index < edges.Length; index++)
        {
            placed[cursors[edges[index] >> 32]++] = (edges[index] << 32) | (uint)tags[index];
        }
    }

    /// <summary>Finds where each source of a sorted bucket ends, and takes the sources out of its keys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitBySource(int bucket, int at, int end)
    {
        var (sorted, first, shift) = (keys, bucket << sourceBits, 32 + targetBits);
        for (var within = 0; within < Math.Min(1 << sourceBits, ranks.Length - first); within++)
        {
            for (; at < end && (int)(sorted[at] >> shift) == within; at++)
            {
                sorted[at] -= (ulong)within << shift;
            }

            starts[first + within + 1] = at;
        }
    }
}
