using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The recent faults of a series. One that it has had before is less news. Times count its readings.</summary>
[MemoryPackable]
internal sealed partial class FaultHistory
{
    private const int Capacity = 12;
    private const int Memory = 8192;

    [MemoryPackInclude]
    private List<Entry> Entries { get; init; } = [];

    public void Add(float error, int length, long now)
    {
        Entries.RemoveRange(0, Entries.Count == Capacity ? 1 : 0);
        Entries.Add(new Entry(error, length, now));
    }

    /// <summary>How many were like a run: the same way, at least half as far, and nearly as long.</summary>
    public int CountLike(float error, int length, long now) => Entries.Count(entry =>
        entry.Error / error >= 0.5 && 3 * entry.Length >= 2 * length && now - entry.End <= Memory);

    /// <summary>A fault's peak error, its unusual readings and its end.</summary>
    internal readonly record struct Entry(float Error, int Length, long End);
}
