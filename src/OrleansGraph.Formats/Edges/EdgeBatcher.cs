namespace OrleansGraph.Formats;

/// <summary>
/// Gathers parsed rows in batches, whose names are then looked up together. With a second thread, one batch is added to
/// the rows while the next is parsed.
/// </summary>
internal sealed class EdgeBatcher(EdgeRows rows, bool inParallel)
{
    private const int BatchRows = 1 << 14;
    private const int BytesPerRow = 64;

    /// <summary>It starts small, since most batches of a live graph are.</summary>
    private Batch filling = new(256);
    private Batch? spare;
    private Task adding = Task.CompletedTask;

    public void Add(ReadOnlySpan<byte> source, ReadOnlySpan<byte> target, double time, double extent, double value)
    {
        filling.Add(source, target, (time, extent, value));
        if (filling.IsFull)
        {
            Hand();
        }
    }

    /// <summary>Returns once every row has been added.</summary>
    public void Flush()
    {
        adding.GetAwaiter().GetResult();
        filling.MoveTo(rows);
    }

    private void Hand()
    {
        if (!inParallel || filling.Capacity < BatchRows)
        {
            Flush();
            filling = filling.Capacity < BatchRows ? new Batch(4 * filling.Capacity) : filling;
            return;
        }

        adding.GetAwaiter().GetResult();
        var full = filling;
        (filling, spare) = (spare ?? new Batch(BatchRows), full);
        adding = Task.Run(() => full.MoveTo(rows));
    }

    private sealed class Batch(int capacity)
    {
        private readonly byte[] names =
            GC.AllocateUninitializedArray<byte>((capacity * BytesPerRow) + (2 * NameCells.MaxNameBytes));
        private readonly int[] bounds = new int[(2 * capacity) + 1];
        private readonly int[] ids = new int[2 * capacity];
        private readonly (double Time, double Extent, double Value)[] numbers = new (double, double, double)[capacity];
        private int count;

        public int Capacity => capacity;

        public bool IsFull => count == capacity || bounds[2 * count] >= capacity * BytesPerRow;

        public void Add(ReadOnlySpan<byte> source, ReadOnlySpan<byte> target, (double, double, double) fields)
        {
            var start = bounds[2 * count];
            source.CopyTo(names.AsSpan(start));
            target.CopyTo(names.AsSpan(start + source.Length));
            bounds[(2 * count) + 1] = start + source.Length;
            bounds[(2 * count) + 2] = start + source.Length + target.Length;
            numbers[count++] = fields;
        }

        public void MoveTo(EdgeRows rows)
        {
            rows.Names.InternAll(names, bounds, ids.AsSpan(0, 2 * count));
            for (var row = 0; row < count; row++)
            {
                var (time, extent, value) = numbers[row];
                rows.Add(new EdgeRow(ids[2 * row], ids[(2 * row) + 1], time, extent, value));
            }

            count = 0;
        }
    }
}
