using System.Runtime.CompilerServices;
using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The days with which a slot is compared.</summary>
internal enum RhythmModel : byte
{
    /// <summary>None: there is no rhythm.</summary>
    Flat,

    /// <summary>All.</summary>
    Daily,

    /// <summary>Weekdays with weekdays, and weekends with weekends.</summary>
    WeekendsApart,

    /// <summary>The same day of other weeks.</summary>
    Weekly,
}

/// <summary>
/// A series' mean in each slot of four weeks, in a ring. A slot without readings keeps what it had four weeks before,
/// and is NaN if it never had any. Slots are numbered from 1970.
/// </summary>
[MemoryPackable]
internal sealed partial class SlotHistory
{
    private const int Days = 28;
    private const int Week = 7;

    /// <summary>A bit for each Saturday and Sunday of the ring, from the lowest. 1970 began on a Thursday.</summary>
    private const int Weekends = 0b0001100_0001100_0001100_0001100;

    [MemoryPackInclude]
    private float[] Means { get; init; } = [];

    /// <summary>How much the readings within each slot of a week varied, if slots hold several.</summary>
    [MemoryPackInclude]
    private float[] Ranges { get; init; } = [];

    public int PerDay { get; private init; }

    [MemoryPackIgnore]
    public int Length => Means.Length;

    [MemoryPackIgnore]
    public bool HasRanges => Ranges.Length > 0;

    public static SlotHistory For(Calendar calendar)
    {
        var perDay = calendar.SlotsPerDay;
        return new SlotHistory
        {
            PerDay = perDay,
            Means = [.. Enumerable.Repeat(float.NaN, Days * perDay)],
            Ranges = [.. Enumerable.Repeat(float.NaN, calendar.SnapshotsPerDay > perDay ? Week * perDay : 0)],
        };
    }

    public void Set(long slot, float mean, float range)
    {
        Means[Wrap(slot, Length)] = mean;
        if (HasRanges)
        {
            Ranges[Wrap(slot, Ranges.Length)] = range;
        }
    }

    /// <summary>Adds a change to all slots but the latest few.</summary>
    /// <param name="slot">The latest.</param>
    /// <param name="change">The change.</param>
    /// <param name="spared">How many are left as they are.</param>
    /// <param name="direction">1 if time runs forwards, and -1 if backwards.</param>
    public void Lift(long slot, float change, int spared, int direction)
    {
        for (var back = spared; back <= Length; back++)
        {
            Means[Wrap(slot - (direction * back), Length)] += change;
        }
    }

    /// <summary>
    /// The median and the interquartile range of a slot over the nearest days that a model compares, at most a week's.
    /// The slot's own day is never among them. The median is NaN if there is none.
    /// </summary>
    /// <param name="slot">The slot.</param>
    /// <param name="model">The model.</param>
    /// <param name="towardsKnown">-1 to look at earlier days first, and 1 for later ones.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (float Median, float Spread, int Days) Compare(long slot, RhythmModel model, int towardsKnown)
    {
        var (day, hour) = Math.DivRem(Wrap(slot, Length), PerDay);
        var stride = towardsKnown * (model == RhythmModel.Weekly ? Week : 1);
        var alike = model != RhythmModel.WeekendsApart ? ~0 : (Weekends & (1 << day)) != 0 ? Weekends : ~Weekends;
        var means = new SevenValues();
        for (var other = day + stride; means.Count < SevenValues.Capacity; other += stride)
        {
            other -= other is < 0 or >= Days ? towardsKnown * Days : 0;
            if (other == day)
            {
                break;
            }

            if ((alike & (1 << other)) != 0 && Means[(other * PerDay) + hour] is not float.NaN and var mean)
            {
                means.Add(mean);
            }
        }

        var (median, spread) = means.Count == 0 ? (float.NaN, 0) : means.Summary;
        return (median, spread, means.Count);
    }

    /// <summary>The median, over the other days, of how much the readings in a slot vary. It needs ranges.</summary>
    public float TypicalRange(long slot)
    {
        var ranges = new SevenValues();
        for (var day = 1; day < Week; day++)
        {
            if (Ranges[Wrap(slot + (day * PerDay), Ranges.Length)] is not float.NaN and var range)
            {
                ranges.Add(range);
            }
        }

        return ranges.Count == 0 ? 0 : ranges.Summary.Median;
    }

    private static int Wrap(long slot, int length) => slot is >= 0 and <= uint.MaxValue
        ? (int)((uint)slot % (uint)length)
        : (int)(((slot % length) + length) % length);
}
