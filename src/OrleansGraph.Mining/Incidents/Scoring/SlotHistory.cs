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
        Span<float> sorted = stackalloc float[Week];
        var (day, hour) = Math.DivRem(Wrap(slot, Length), PerDay);
        var stride = Days + (towardsKnown * (model == RhythmModel.Weekly ? Week : 1));
        var count = 0;
        for (var other = (day + stride) % Days; other != day && count < Week; other = (other + stride) % Days)
        {
            var mean = Means[(other * PerDay) + hour];
            if (!float.IsNaN(mean) && (model != RhythmModel.WeekendsApart || IsWeekend(other) == IsWeekend(day)))
            {
                Insert(sorted[..++count], mean);
            }
        }

        sorted = sorted[..count];
        return count == 0
            ? (float.NaN, 0, 0)
            : (Quantiles.OfSorted(sorted, 0.5), Quantiles.OfSorted(sorted, 0.75) - Quantiles.OfSorted(sorted, 0.25), count);
    }

    /// <summary>The median, over the other days, of how much the readings within a slot vary.</summary>
    public float TypicalRange(long slot)
    {
        Span<float> sorted = stackalloc float[Week];
        var count = 0;
        for (var day = 1; day < Week && HasRanges; day++)
        {
            if (Ranges[Wrap(slot + (day * PerDay), Ranges.Length)] is not float.NaN and var range)
            {
                Insert(sorted[..++count], range);
            }
        }

        return count == 0 ? 0 : Quantiles.OfSorted(sorted[..count], 0.5);
    }

    private static int Wrap(long slot, int length) => (int)(((slot % length) + length) % length);

    /// <summary>1970 began on a Thursday.</summary>
    private static bool IsWeekend(int day) => day % Week is 2 or 3;

    /// <summary>Puts a value among sorted ones, whose last place is free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Insert(Span<float> sorted, float value)
    {
        for (var place = 0; place < sorted.Length - 1; place++)
        {
            var held = sorted[place];
            sorted[place] = float.MinNative(held, value);
            value = float.MaxNative(held, value);
        }

        sorted[^1] = value;
    }
}
