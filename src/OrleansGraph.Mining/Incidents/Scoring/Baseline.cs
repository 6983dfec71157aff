using System.Runtime.CompilerServices;
using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>A reading, and what its series' rhythm says about its moment.</summary>
/// <param name="Value">The reading.</param>
/// <param name="Profile">The level that the rhythm expects, or 0 without one.</param>
/// <param name="Width">How many times its usual noise the series has at that moment.</param>
internal readonly record struct Sample(float Value, float Profile, float Width);

/// <summary>
/// What is usual for a series: its level, how far its readings stray on either side, and how long they stay there. It
/// knows only the readings that it was taught, and each is measured before it is learnt.
/// </summary>
[MemoryPackable]
internal sealed partial class Baseline
{
    private const int SizeMemory = 128;
    private const int CountMemory = 512;

    /// <summary>Above this mean, the tail of the errors describes a count better than its distribution does.</summary>
    private const double LargestSparseMean = 10;

    /// <summary>No real count is as tidy as a Poisson one.</summary>
    private const double LeastDispersion = 1.25;

    /// <summary>How far the count model may pass the errors' own tail, in case the counts come in rare bursts.</summary>
    private const double CountModelLead = 4;

    [MemoryPackInclude]
    private Level level;

    [MemoryPackInclude]
    private TailSample Above { get; init; } = new();

    [MemoryPackInclude]
    private TailSample Below { get; init; } = new();

    [MemoryPackInclude]
    private int Learnt { get; set; }

    /// <summary>The mean size of the readings that are not 0, and how many it stands for.</summary>
    [MemoryPackInclude]
    private float Size { get; set; }

    [MemoryPackInclude]
    private int Sized { get; set; }

    [MemoryPackInclude]
    private float MeanValue { get; set; }

    [MemoryPackInclude]
    private float MeanSquaredError { get; set; }

    [MemoryPackInclude]
    private bool HasFractions { get; set; }

    [MemoryPackInclude]
    private bool HasNegatives { get; set; }

    [MemoryPackInclude]
    private bool WasOutside { get; set; }

    /// <summary>The recent readings outside the band, and those of them that followed another.</summary>
    [MemoryPackInclude]
    private float Outside { get; set; }

    [MemoryPackInclude]
    private float OutsideAgain { get; set; }

    /// <summary>The usual reading, less the rhythm's profile.</summary>
    [MemoryPackIgnore]
    public double Level => level.Value;

    /// <summary>
    /// How much a further unusual reading adds to the first, from 0 to 1. It is low in a series that wanders, where
    /// unusual readings come in clusters anyway.
    /// </summary>
    [MemoryPackIgnore]
    public double Independence => 1 - (OutsideAgain / (Outside + 4));

    /// <summary>A baseline of the bulk of some consecutive readings. A run far from the others is left out.</summary>
    public static Baseline Of(IReadOnlyList<Sample> samples, SeriesRules rules)
    {
        const double BulkShare = 0.7;
        const float Far = 5;
        var level = Quantiles.Of([.. samples.Select(sample => sample.Value - sample.Profile)], 0.5);
        float[] errors = [.. samples.Select(sample => Math.Abs(sample.Value - sample.Profile - level) / sample.Width)];
        var bulk = Quantiles.Of([.. errors], BulkShare);
        var size = Quantiles.Of([.. samples.Select(sample => Math.Abs(sample.Value))], 0.5);
        var limit = Far * Math.Max(bulk, rules.Floor * size);
        var baseline = new Baseline { level = new Level(level, bulk) };
        for (var index = 0; index < samples.Count; index++)
        {
            if (!IsFar(index) || (!IsFar(index - 1) && !IsFar(index + 1)))
            {
                baseline.Record(samples[index], baseline.ErrorOf(samples[index]), rules);
            }
        }

        baseline.Fit(baseline.Above, baseline.Below, rules);
        baseline.Fit(baseline.Below, baseline.Above, rules);
        return baseline;

        bool IsFar(int index) => index >= 0 && index < errors.Length && errors[index] > limit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Place(int snapshot, Sample sample)
    {
        var usual = (float)(sample.Profile + Level);
        var low = usual - (Below.Reach * sample.Width);
        var high = usual + (Above.Reach * sample.Width);
        return HasNegatives
            ? new Point(snapshot, sample.Value, usual, low, high)
            : new Point(snapshot, sample.Value, Math.Max(0, usual), low < 0 && sample.Value >= 0 ? 0 : low, high);
    }

    /// <summary>Minus the log of the chance of a reading so far out on its side. It is 0 within the band.</summary>
    /// <param name="sample">The reading.</param>
    /// <param name="isAlone">Whether it would begin a run, and so may be one of the series' spikes.</param>
    /// <param name="rules">The rules of the series.</param>
    public double Surprise(Sample sample, bool isAlone, SeriesRules rules)
    {
        var error = ErrorOf(sample);
        var tail = error > 0 ? Above : Below;
        if (Math.Abs(error) <= tail.Reach)
        {
            return 0;
        }

        var surprise = tail.Surprise(Math.Abs(error), isAlone);
        if (CountModel(sample, rules) is { } counts)
        {
            var isSparse = error > 0 && counts.Mean <= LargestSparseMean;
            surprise = Math.Min(counts.Surprise(sample.Value), surprise + (isSparse ? CountModelLead : 0));
        }

        return surprise;
    }

    /// <summary>Takes a reading as ordinary.</summary>
    public void Learn(Sample sample, SeriesRules rules)
    {
        Record(sample, ErrorOf(sample), rules);
        Follow(sample, rules);
    }

    /// <summary>Lets the level follow a reading.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Follow(Sample sample, SeriesRules rules) =>
        level.Follow(sample.Value - sample.Profile, sample.Width, rules.Floor * Size);

    public void Move(double change) => level.Move(change);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ErrorOf(Sample sample) => (float)(sample.Value - sample.Profile - Level) / sample.Width;

    /// <summary>Adds a reading, and the error that it had when it came, to what is usual.</summary>
    public void Record(Sample sample, float error, SeriesRules rules)
    {
        const int RefitEvery = 32;
        var isOutside = error > Above.Reach || -error > Below.Reach;
        if (isOutside && Learnt >= Tuning.WarmUp)
        {
            const float Fading = 0.98f;
            Outside = (Fading * Outside) + 1;
            OutsideAgain = (Fading * OutsideAgain) + (WasOutside ? 1 : 0);
        }

        WasOutside = isOutside;
        Learnt = Learnt == int.MaxValue ? CountMemory : Learnt + 1;
        HasNegatives |= sample.Value < 0;
        if (sample.Value != 0)
        {
            Sized = Math.Min(Sized + 1, SizeMemory);
            Size += (Math.Min(Math.Abs(sample.Value), Sized == 1 ? float.MaxValue : 4 * Size) - Size) / Sized;
        }

        HasFractions |= sample.Value != MathF.Truncate(sample.Value);
        if (!HasFractions)
        {
            var rate = 1f / Math.Min(Learnt, CountMemory);
            MeanValue += rate * (sample.Value - MeanValue);
            var miss = error * sample.Width;
            MeanSquaredError += rate * (Math.Min(miss * miss, float.MaxValue) - MeanSquaredError);
        }

        var isDue = Learnt % RefitEvery == 0 || (Sized == 1 && sample.Value != 0);
        if (Above.Add(error) || isDue)
        {
            Fit(Above, Below, rules);
        }

        if (Below.Add(-error) || isDue)
        {
            Fit(Below, Above, rules);
        }
    }

    /// <summary>A series that swings far one way is not in trouble for a small step the other way.</summary>
    private void Fit(TailSample tail, TailSample opposite, SeriesRules rules) =>
        tail.Fit(Math.Max(rules.Floor * Size, (float)rules.Tuning.Symmetry * opposite.Quantile), rules.Ordinary);

    /// <summary>
    /// The distribution of the reading, if it is a count: a whole number in a series of them, which is named as one or
    /// varies as one. A steady 100 is no count.
    /// </summary>
    private NegativeBinomial? CountModel(Sample sample, SeriesRules rules)
    {
        if (HasFractions || HasNegatives || sample.Value < 0 || sample.Value != MathF.Truncate(sample.Value)
            || (!rules.Traits.Counts && MeanSquaredError < 0.5 * MeanValue))
        {
            return null;
        }

        // Half an event is assumed, so that a series of zeros has a rate.
        var readings = Math.Min(Learnt, CountMemory);
        var events = (MeanValue * (double)readings) + 0.5;
        var mean = Math.Max(events / readings * (sample.Profile == 0 ? 1 : 0.25), sample.Profile + Level);
        var dispersion = Math.Max(LeastDispersion, MeanSquaredError * readings / events);
        return new NegativeBinomial(mean, (dispersion * mean) + (mean * mean / events));
    }
}
