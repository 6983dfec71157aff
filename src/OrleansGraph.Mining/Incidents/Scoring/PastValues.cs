using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// An even sample of a series' past readings, faults included. Faults stay out of the baseline, so this is what tells
/// one from a state that the series often has, such as a pump that is off. One trouble adds too few to make a habit.
/// </summary>
[MemoryPackable]
internal sealed partial class PastValues
{
    private const int Capacity = 128;
    private const int LongestStride = 16;

    /// <summary>The most that one trouble adds.</summary>
    private const int MostFromTrouble = 3;

    [MemoryPackInclude]
    private List<float> Values { get; init; } = [];

    /// <summary>One in so many readings is kept.</summary>
    [MemoryPackInclude]
    private int Stride { get; set; } = 1;

    [MemoryPackInclude]
    private int Skipped { get; set; }

    [MemoryPackInclude]
    private int FromTrouble { get; set; }

    /// <param name="value">A reading, less the rhythm's profile.</param>
    /// <param name="isTroubled">Whether the series is in a run or a shift.</param>
    public void Add(float value, bool isTroubled)
    {
        FromTrouble = isTroubled ? FromTrouble : 0;
        if (++Skipped < Stride)
        {
            return;
        }

        Skipped = 0;
        if (!isTroubled || ++FromTrouble <= MostFromTrouble)
        {
            Keep(value);
        }
    }

    /// <summary>
    /// Whether the series has often been about as far from its level as a reading is, on the same side.
    /// </summary>
    /// <param name="value">The reading, less the rhythm's profile.</param>
    /// <param name="level">The level.</param>
    /// <param name="share">The share of the time that is often.</param>
    /// <param name="troubles">So many troubles alone are never often.</param>
    public bool AreOftenLike(float value, double level, double share, int troubles)
    {
        var mark = value - (0.1 * (value - level));
        var alike = 0;
        foreach (var past in Values)
        {
            alike += (value > level ? past >= mark : past <= mark) ? 1 : 0;
        }

        return alike >= Math.Max((troubles * MostFromTrouble) + 1, share * Values.Count);
    }

    private void Keep(float value)
    {
        if (Values.Count == Capacity && Stride == LongestStride)
        {
            Values.RemoveAt(0);
        }
        else if (Values.Count == Capacity)
        {
            var index = 0;
            Values.RemoveAll(_ => index++ % 2 == 0);
            Stride *= 2;
        }

        Values.Add(value);
    }
}
