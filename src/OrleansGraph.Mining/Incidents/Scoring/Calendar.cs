using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// Where some consecutive snapshots lie in the day and the week. Time is measured in slots, the unit in which a
/// <see cref="Rhythm"/> remembers: hours of the local clock, or days.
/// </summary>
internal sealed class Calendar
{
    /// <summary>The snapshots that are enough to know the tails of a series.</summary>
    public const int LeastMemory = 768;

    private const int HoursPerDay = 24;

    private readonly double[] slots;

    /// <param name="axis">The snapshots.</param>
    /// <param name="first">The number by which marks call its snapshot 0.</param>
    /// <param name="season">The rhythm that the user chose, if any.</param>
    public Calendar(TimeAxis axis, int first, Season? season)
    {
        First = first;
        Count = axis.Count;
        var step = axis.Step.Length;
        SlotsPerDay = axis.Clock is null || step > WallClock.Day || season == Season.None ? 0
            : step == WallClock.Day || season is Season.DayOfWeek or Season.Weekend ? 1
            : HoursPerDay;
        SnapshotsPerDay = SlotsPerDay == 0 ? 0 : WallClock.Day / step;
        Memory = (int)Math.Clamp(15 * SnapshotsPerDay, LeastMemory, TimeAxis.MaxSnapshots);
        slots = new double[SlotsPerDay == 0 ? 0 : axis.Count];
        for (var snapshot = 0; snapshot < slots.Length; snapshot++)
        {
            var middle = (axis.Boundary(snapshot) + axis.Boundary(snapshot + 1)) / 2;
            slots[snapshot] = axis.Clock!.ToLocal(middle) * SlotsPerDay / WallClock.Day;
        }
    }

    public int First { get; }

    public int Count { get; }

    public int Last => First + Count - 1;

    /// <summary>It is 0 where no rhythm can be followed: without dates, or with steps of over a day.</summary>
    public int SlotsPerDay { get; }

    public double SnapshotsPerDay { get; }

    /// <summary>The snapshots that show what is usual: enough for the tails, and for two weekends.</summary>
    public int Memory { get; }

    /// <summary>How many snapshots at the start of a file are learnt from before any is judged.</summary>
    public int Rehearsal => Math.Min(Count, Memory);

    /// <summary>The slots from 1970 to the middle of a snapshot.</summary>
    public double SlotOf(int snapshot) => SlotsPerDay == 0 ? 0 : slots[snapshot - First];
}
