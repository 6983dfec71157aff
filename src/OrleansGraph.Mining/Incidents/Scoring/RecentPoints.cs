using System.Runtime.CompilerServices;
using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The latest readings of a series with their bands, which show what came before a fault.</summary>
[MemoryPackable]
internal sealed partial class RecentPoints
{
    public const int Capacity = 16;

    [MemoryPackInclude]
    private Point[] Ring { get; init; } = new Point[Capacity];

    /// <summary>All that were added.</summary>
    public long Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Point point) => Ring[Count++ & (Capacity - 1)] = point;

    public void Clear() => Count = 0;

    /// <summary>Oldest first.</summary>
    public Point[] ToArray()
    {
        var points = new Point[Math.Min(Capacity, Count)];
        for (var index = 0; index < points.Length; index++)
        {
            points[index] = Ring[(Count - points.Length + index) & (Capacity - 1)];
        }

        return points;
    }
}
