using System.Runtime.InteropServices;

namespace OrleansGraph;

/// <summary>A list that grows by blocks, so that a hundred million rows are never copied or held twice.</summary>
internal sealed class Column<T>
    where T : unmanaged
{
    private const int BlockBits = 16;
    private const int BlockLength = 1 << BlockBits;

    private T[][] blocks = [];
    private int capacity;

    public int Count { get; private set; }

    public ref T this[int index] => ref blocks[index >> BlockBits][index & (BlockLength - 1)];

    public void Add(T value)
    {
        if (Count == capacity)
        {
            Grow();
        }

        this[Count++] = value;
    }

    public IEnumerable<ReadOnlyMemory<T>> Blocks() =>
        blocks.Select((block, index) =>
            new ReadOnlyMemory<T>(block, 0, Math.Min(BlockLength, Count - (index << BlockBits))));

    /// <summary>Writes some of the values as <see cref="BinaryColumns.WriteColumn"/> would.</summary>
    public void Write(BinaryWriter writer, int first, int count)
    {
        writer.Write(count);
        for (var at = first; at < first + count; at = (at | (BlockLength - 1)) + 1)
        {
            var block = blocks[at >> BlockBits].AsSpan(at & (BlockLength - 1));
            writer.Write(MemoryMarshal.AsBytes(block[..Math.Min(block.Length, first + count - at)]));
        }
    }

    /// <summary>The first block starts small, since most batches of a live graph are.</summary>
    private void Grow()
    {
        if (capacity >= BlockLength)
        {
            blocks = [.. blocks, GC.AllocateUninitializedArray<T>(BlockLength)];
            capacity += BlockLength;
            return;
        }

        var first = blocks.FirstOrDefault([]);
        capacity = Math.Max(256, 4 * capacity);
        Array.Resize(ref first, capacity);
        blocks = [first];
    }
}
