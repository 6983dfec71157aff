namespace OrleansGraph.Formats;

/// <summary>
/// Gathers parsed rows in batches, whose names are then looked up together. With a second thread, one batch is added to
/// the rows while the next is parsed.
/// </summary>
internal sealed class EdgeBatcher(EdgeRows rows, bool inParallel)
{
    private const int BatchRows = 1 << 14;
    private const int BatchBytes = 1 << 20;

    private Batch filling = new();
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
        if (!inParallel)
        {
            Flush();
            return;
        }

        adding.GetAwaiter().GetResult();
        var full = filling;
        (filling, spare) = (spare ?? new Batch(), full);
        adding = Task.Run(() => full.MoveTo(rows));
    }

    private sealed class Batch
    {
        private readonly byte[] names = GC.AllocateUninitializedArray<byte>(BatchBytes + (2 * NameCells.MaxNameBytes));
        private readonly int[] bounds = new int[(2 * BatchRows) + 1];
        private readonly int[] ids = new int[2 * BatchRows];
        private readonly (double Time, double Extent, double Value)[] numbers = new (double, double, double)[BatchRows];
        private int count;

        public bool IsFull => count == BatchRows || bounds[2 * count] >= BatchBytes;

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
