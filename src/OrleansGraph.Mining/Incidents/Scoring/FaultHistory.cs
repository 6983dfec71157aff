using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// The recent faults of a series, and after a rehearsal the coming ones. One of many alike is less news.
/// </summary>
[MemoryPackable]
internal sealed partial class FaultHistory
{
    private const int Capacity = 12;
    private const int Memory = 8192;
    private const int EchoTime = 24;

    [MemoryPackInclude]
    private List<Entry> Entries { get; init; } = [];

    /// <summary>Adds a run, in place of what a rehearsal saw of it.</summary>
    public void Add(Run run)
    {
        Entries.RemoveAll(entry => entry.Overlaps(run));
        if (Entries.Count == Capacity)
        {
            Entries.Remove(Entries.MaxBy(entry => Math.Abs(entry.Last - run.Last)));
        }

        Entries.Add(new Entry(run.PeakError, run.Length, Math.Min(run.First, run.Last), Math.Max(run.First, run.Last)));
    }

    /// <summary>
    /// The other faults that were like a run: the same way, at least half as far, and nearly as long.
    /// </summary>
    /// <returns>How many came before it, and how many there are in all.</returns>
    public (int Earlier, int All) CountLike(Run run)
    {
        var (earlier, all) = (0, 0);
        foreach (var entry in Entries)
        {
            if (entry.Error / run.PeakError >= 0.5 && 3 * entry.Length >= 2 * run.Length && !entry.Overlaps(run)
                && Math.Abs(run.Last - entry.Last) <= Memory)
            {
                all++;
                earlier += entry.Last < run.First ? 1 : 0;
            }
        }

        return (earlier, all);
    }

    /// <summary>
    /// Whether a run is like the fault that ended just before it, and so is that fault flickering on.
    /// </summary>
    public bool IsEcho(Run run) => Entries is [.., var last] && run.PeakError / last.Error >= 0.5
        && Math.Min(Math.Abs(run.Last - last.Last), Math.Abs(run.Last - last.First)) <= EchoTime;

    /// <summary>A fault's peak error, the number of its unusual readings, and its snapshots.</summary>
    internal readonly record struct Entry(float Error, int Length, int First, int Last)
    {
        /// <summary>A run may not have reached its fault's middle yet, so being near is enough.</summary>
        public bool Overlaps(Run run) =>
            First <= Math.Max(run.First, run.Last) + 2 && Math.Min(run.First, run.Last) <= Last + 1;
    }
}
