using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OrleansGraph;

/// <summary>A list that grows by blocks, so that a hundred million rows are never copied or held twice.</summary>
internal sealed class Column<T>
    where T : unmanaged
{
    private const int BlockBits = 16;
    private const int BlockLength = 1 << BlockBits;

    private T[][] blocks = [];
    private T[] lastBlock = [];
    private T[]? spareBlock;
    private int capacity;

    public int Count { get; private set; }

    public ref T this[int index] => ref blocks[index >> BlockBits][index & (BlockLength - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T value)
    {
        if (Count == capacity)
        {
            Grow();
        }

        lastBlock[Count++ & (BlockLength - 1)] = value;
    }

    public void AddRange(ReadOnlySpan<T> values)
    {
        while (!values.IsEmpty)
        {
            if (Count == capacity)
            {
                Grow();
            }

            var length = Math.Min(values.Length, capacity - Count);
            values[..length].CopyTo(lastBlock.AsSpan(Count & (BlockLength - 1)));
            Count += length;
            values = values[length..];
        }
    }

    /// <summary>Appends another column, which must not be used again: its blocks become this one's room.</summary>
    public void TakeOver(Column<T> later)
    {
        foreach (var (index, values) in later.Blocks().Index())
        {
            AddRange(values.Span);
            spareBlock = values.Length == BlockLength ? later.blocks[index] : null;
        }
    }

    /// <summary>Values that lie within one block, as do any that cross no multiple of 65,536.</summary>
    public ReadOnlyMemory<T> Slice(int first, int count) =>
        new(blocks[first >> BlockBits], first & (BlockLength - 1), count);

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
            lastBlock = spareBlock ?? GC.AllocateUninitializedArray<T>(BlockLength);
            spareBlock = null;
            blocks = [.. blocks, lastBlock];
            capacity += BlockLength;
            return;
        }

        capacity = Math.Max(256, 4 * capacity);
        Array.Resize(ref lastBlock, capacity);
        blocks = [lastBlock];
    }
}
