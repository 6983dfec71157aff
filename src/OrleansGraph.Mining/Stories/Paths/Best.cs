namespace OrleansGraph.Mining.Stories;

/// <summary>The paper's fixed-size heap: the best few items offered, in order. A lesser item is a better one.</summary>
internal sealed class Best<T>(int capacity)
    where T : IComparable<T>
{
    private T[] items = [];
    private int count;

    public ReadOnlySpan<T> Items => items.AsSpan(0, count);

    public bool IsFull => count == capacity;

    public void Clear() => count = 0;

    /// <summary>Returns whether the item is among the best so far.</summary>
    public bool Offer(T item)
    {
        if (IsFull && item.CompareTo(items[count - 1]) >= 0)
        {
            return false;
        }

        if (!IsFull && ++count > items.Length)
        {
            Array.Resize(ref items, Math.Min(capacity, 4 * count));
        }

        var place = count - 1;
        for (; place > 0 && item.CompareTo(items[place - 1]) < 0; place--)
        {
            items[place] = items[place - 1];
        }

        items[place] = item;
        return true;
    }
}
