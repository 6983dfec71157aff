namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// A binary heap of nodes, the least key first and then the least node. Keys are not negative, and count to single
/// precision: key and node then make one integer, which is compared without a branch.
/// </summary>
internal sealed class NodeQueue
{
    /// <summary>The heap starts at 1, after an entry that is less than any other.</summary>
    private long[] entries = new long[32];
    private int count;

    public void Add(int node, double key)
    {
        if (++count == entries.Length)
        {
            Array.Resize(ref entries, 2 * count);
        }

        Raise(entries, count, ((long)BitConverter.SingleToInt32Bits((float)key) << 32) | (uint)node);
    }

    public bool TryTake(out int node)
    {
        var heap = entries;
        node = (int)heap[1];
        if (count == 0)
        {
            return false;
        }

        var (last, hole) = (count--, 1);
        for (var child = 2; child < last; child = 2 * hole)
        {
            child += heap[child + 1] < heap[child] ? 1 : 0;
            heap[hole] = heap[child];
            hole = child;
        }

        Raise(heap, hole, heap[last]);
        return true;
    }

    private static void Raise(long[] heap, int hole, long entry)
    {
        for (; entry < heap[hole >> 1]; hole >>= 1)
        {
            heap[hole] = heap[hole >> 1];
        }

        heap[hole] = entry;
    }
}
