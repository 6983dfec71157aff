namespace OrleansGraph.Formats;

/// <summary>
/// Gathers parsed rows in batches, whose names are then looked up together. With a second thread, one batch is added to
/// the rows while the next is parsed.
/// </summary>
internal sealed class EdgeBatcher(EdgeRows rows, bool inParallel)
{
    private const int BatchRows = 1 << 14;

    /// <summary>It starts small, since most batches of a live graph are.</summary>
    private EdgeBatch filling = new(256);
    private EdgeBatch? spare;
    private Task adding = Task.CompletedTask;

    /// <summary>The batch to add to. It has room for so many rows, which must be few beside a full batch.</summary>
    public EdgeBatch WithRoomFor(int count)
    {
        while (!filling.HasRoomFor(count))
        {
            Hand();
        }

        return filling;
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
            filling = filling.Capacity < BatchRows ? new EdgeBatch(4 * filling.Capacity) : filling;
            return;
        }

        adding.GetAwaiter().GetResult();
        var full = filling;
        (filling, spare) = (spare ?? new EdgeBatch(BatchRows), full);
        adding = Task.Run(() => full.MoveTo(rows));
    }
}
