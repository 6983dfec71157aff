namespace OrleansGraph;

/// <summary>A list that grows by blocks, so that a hundred million rows are never copied or held twice.</summary>
internal sealed class Column<T>
    where T : unmanaged
{
    private const int BlockBits = 16;
    private const int BlockLength = 1 << BlockBits;

    private T[][] blocks = [];

    public int Count { get; private set; }

    public ref T this[int index] => ref blocks[index >> BlockBits][index & (BlockLength - 1)];

    public void Add(T value)
    {
        if ((Count & (BlockLength - 1)) == 0)
        {
            blocks = [.. blocks, GC.AllocateUninitializedArray<T>(BlockLength)];
        }

        this[Count++] = value;
    }

    public IEnumerable<ReadOnlyMemory<T>> Blocks() =>
        blocks.Select((block, index) =>
            new ReadOnlyMemory<T>(block, 0, Math.Min(BlockLength, Count - (index << BlockBits))));
}
