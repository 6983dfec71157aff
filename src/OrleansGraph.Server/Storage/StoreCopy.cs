namespace OrleansGraph.Server;

/// <summary>Copies all records of one store to another: a backup, a restore, or a move between profiles.</summary>
internal static class StoreCopy
{
    /// <summary>
    /// Checks each record on the way, and returns how many there were. No server may be using either.
    /// </summary>
    public static async Task<long> Run(
        IRecordStore from, IRecordStore to, IProgress<WorkProgress>? progress, CancellationToken cancellation)
    {
        if (await to.List("").AnyAsync(cancellation))
        {
            throw new InputException("The store to copy to is not empty. Name a new folder or cluster.");
        }

        var copied = 0L;
        var options = new ParallelOptions { MaxDegreeOfParallelism = 16, CancellationToken = cancellation };
        await Parallel.ForEachAsync(from.List(""), options, async (path, _) =>
        {
            var (bytes, _) = await from.Read(path)
                ?? throw new InputException("The store changed while it was copied. Stop its servers, and start anew.");
            RecordFormat.Check(bytes);
            await to.Put(path, bytes);
            progress?.Report(new WorkProgress("records", Interlocked.Increment(ref copied), 0));
        });
        return await to.List("").LongCountAsync(cancellation);
    }
}
