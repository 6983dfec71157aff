namespace OrleansGraph.Mining.Anomalies;

/// <summary>Sorts readings in linear time, by three passes over their bits. It reuses its buffers.</summary>
internal sealed class RadixOrder(int capacity)
{
    private const int DigitBits = 11;
    private const int Digits = 1 << DigitBits;

    /// <summary>Below this length, clearing the counts costs more than comparing.</summary>
    private const int ShortestRadix = 256;

    private readonly ulong[] items = new ulong[capacity];
    private readonly ulong[] spare = new ulong[capacity];
    private readonly int[] counts = new int[3 * Digits];

    public static int SnapshotOf(ulong item) => (int)item;

    public static bool AreTied(ulong a, ulong b) => (a ^ b) >> 32 == 0;

    /// <summary>
    /// An item for each of the snapshots that has a reading, by ascending value, until the next call.
    /// </summary>
    public ReadOnlySpan<ulong> Sort(ReadOnlySpan<float> series, ReadOnlySpan<int> snapshots)
    {
        var length = 0;
        foreach (var snapshot in snapshots)
        {
            // Adding 0 turns -0 into 0. Flipping makes the bits of floats order as unsigned numbers do.
            var bits = BitConverter.SingleToInt32Bits(series[snapshot] + 0f);
            items[length] = ((ulong)(uint)(bits ^ ((bits >> 31) | int.MinValue)) << 32) | (uint)snapshot;
            length += float.IsNaN(series[snapshot]) ? 0 : 1;
        }

        var unsorted = items.AsSpan(0, length);
        if (length < ShortestRadix)
        {
            unsorted.Sort();
            return unsorted;
        }

        var tally = counts.AsSpan();
        tally.Clear();
        foreach (var item in unsorted)
        {
            tally[DigitOf(item, 0)]++;
            tally[Digits + DigitOf(item, 1)]++;
            tally[(2 * Digits) + DigitOf(item, 2)]++;
        }

        var sorted = spare.AsSpan(0, length);
        Scatter(unsorted, sorted, 0);
        Scatter(sorted, unsorted, 1);
        Scatter(unsorted, sorted, 2);
        return sorted;
    }

    private static int DigitOf(ulong item, int pass) => (int)(item >> (32 + (pass * DigitBits))) & (Digits - 1);

    private void Scatter(ReadOnlySpan<ulong> from, Span<ulong> to, int pass)
    {
        var next = counts.AsSpan(pass * Digits, Digits);
        var start = 0;
        foreach (ref var count in next)
        {
            (count, start) = (start, start + count);
        }

        foreach (var item in from)
        {
            to[next[DigitOf(item, pass)]++] = item;
        }
    }
}
