using System.Runtime.InteropServices;
using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The latest values of something, kept sorted too, so that any quantile is at hand.</summary>
[MemoryPackable]
internal sealed partial class RecentValues
{
    [MemoryPackInclude]
    private Queue<float> Arrived { get; init; } = new();

    [MemoryPackInclude]
    private List<float> Sorted { get; init; } = [];

    /// <summary>Adds a value, and drops the oldest if there are more than so many.</summary>
    public void Add(float value, int most)
    {
        Arrived.Enqueue(value);
        var place = Sorted.BinarySearch(value);
        Sorted.Insert(place < 0 ? ~place : place, value);
        if (Arrived.Count > most)
        {
            Sorted.RemoveAt(Sorted.BinarySearch(Arrived.Dequeue()));
        }
    }

    /// <summary>It is 0 while there are no values.</summary>
    public double Quantile(double share) =>
        Sorted.Count == 0 ? 0 : Quantiles.OfSorted(CollectionsMarshal.AsSpan(Sorted), share);

    public void Clear()
    {
        Arrived.Clear();
        Sorted.Clear();
    }
}
