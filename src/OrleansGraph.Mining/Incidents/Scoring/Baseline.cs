using System.Runtime.CompilerServices;
using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>A reading, and what its series' rhythm says about its moment.</summary>
/// <param name="Value">The reading.</param>
/// <param name="Profile">The level that the rhythm expects, or 0 without one.</param>
/// <param name="Width">How many times its usual noise the series has at that moment.</param>
internal readonly record struct Sample(float Value, float Profile = 0, float Width = 1)
{
    /// <summary>The reading less its profile.</summary>
    public float Residual => Value - Profile;
}

/// <summary>
/// What is usual for a series: its level, how far its readings stray on either side, and how long they stay there. It
/// knows only the readings that it was taught, and each is measured before it is learnt.
/// </summary>
[MemoryPackable]
internal sealed partial class Baseline
{
    private const int SizeMemory = 128;

    /// <summary>Above this mean, the tail of the errors describes a count better than its distribution does.</summary>
    private const double LargestSparseMean = 10;

    /// <summary>How far the count model may pass the errors' own tail, in case counts come in rare bursts.</summary>
    private const double CountModelLead = 4;

    /// <summary>
    /// The shape for a pair of readings rises so many times as fast as the tail's own, once that is heavy.
    /// </summary>
    private const double Steepness = 3;

    [MemoryPackInclude]
    private Level level;

    [MemoryPackInclude]
    private CountModel counts;

    [MemoryPackInclude]
    private TailSample Above { get; init; } = new();

    [MemoryPackInclude]
    private TailSample Below { get; init; } = new();

    /// <summary>The mean size of the readings that are not 0, and how many it stands for.</summary>
    [MemoryPackInclude]
    private float Size { get; set; }

    [MemoryPackInclude]
    private int Sized { get; set; }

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
        var median = Quantiles.Of([.. samples.Select(sample => sample.Residual)], 0.5);
        float[] errors = [.. samples.Select(sample => Math.Abs(sample.Residual - median) / sample.Width)];
        var bulk = Quantiles.Of([.. errors], BulkShare);
        var size = Quantiles.Of([.. samples.Select(sample => Math.Abs(sample.Value))], 0.5);
        var limit = Far * Math.Max(bulk, rules.Floor * size);
        var baseline = new Baseline { level = new Level(median, bulk) };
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

    /// <summary>A reading with its usual band. A series that has never been negative is not expected to be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Place(int snapshot, Sample sample)
    {
        var usual = (float)(sample.Profile + Level);
        var low = usual - (Below.Tail.Reach * sample.Width);
        var high = usual + (Above.Tail.Reach * sample.Width);
        return low >= 0 || HasNegatives || sample.Value < 0
            ? new Point(snapshot, sample.Value, usual, low, high)
            : new Point(snapshot, sample.Value, usual < 0 ? 0 : usual, 0, high < 0 ? 0 : high);
    }

    /// <summary>How far a reading lies above the level, in the noise of an ordinary moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ErrorOf(Sample sample) => (float)(sample.Residual - Level) / sample.Width;

    /// <summary>Minus the log of the chance of a reading so far out on its side. It is 0 within the band.</summary>
    /// <param name="sample">The reading.</param>
    /// <param name="isAlone">Whether it would begin a run, and so may be one of the series' spikes.</param>
    /// <param name="rules">The rules of the series.</param>
    public double Surprise(Sample sample, bool isAlone, SeriesRules rules)
    {
        var error = ErrorOf(sample);
        var side = error > 0 ? Above : Below;
        if (Math.Abs(error) <= side.Tail.Reach)
        {
            return 0;
        }

        var surprise = side.Tail.Surprise(Math.Abs(error), isAlone);
        if (isAlone || side.Tail.IsScaleless)
        {
            surprise = Math.Min(surprise, side.RankSurprise(Math.Abs(error)));
        }

        return AsCount(sample, surprise, rules);
    }

    /// <summary>
    /// The surprise of the smaller of two errors in a row, which each of the two then has. Rare spikes do not come in
    /// rows, so however spiky the series, its tail is taken to be a light one. It may be 0.
    /// </summary>
    /// <param name="sample">The later reading.</param>
    /// <param name="previousError">The error of the earlier.</param>
    /// <param name="isPair">
    /// Whether the two are all of the run. A tail that is heavy throughout does make pairs.
    /// </param>
    /// <param name="rules">The rules of the series.</param>
    public double SustainedSurprise(Sample sample, float previousError, bool isPair, SeriesRules rules)
    {
        var error = ErrorOf(sample);
        if (error > 0 != previousError > 0)
        {
            return 0;
        }

        var smaller = Math.Min(Math.Abs(error), Math.Abs(previousError));
        var overweight = Math.Max(Above.Tail.Heaviness, Below.Tail.Heaviness) - rules.Tuning.HeavyTail;
        var shape = Math.Max(rules.Tuning.Shape, isPair ? Steepness * overweight : 0);
        var tail = (error > 0 ? Above : Below).Tail;
        var surprise = tail.SurpriseWithShape(smaller, shape);
        if (isPair && smaller > tail.Reach)
        {
            surprise = Math.Min(surprise, tail.Surprise(smaller, isAlone: false) + rules.Tuning.PairLead);
        }

        var shortfall = MathF.Round((Math.Abs(error) - smaller) * sample.Width);
        return AsCount(sample with { Value = sample.Value - (error > 0 ? shortfall : -shortfall) }, surprise, rules);
    }

    /// <summary>Takes a reading as ordinary.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Learn(Sample sample, SeriesRules rules)
    {
        Record(sample, ErrorOf(sample), rules);
        Follow(sample, rules);
    }

    /// <summary>Lets the level follow a reading.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Follow(Sample sample, SeriesRules rules) =>
        level.Follow(sample.Residual, sample.Width, rules.Floor * Size);

    public void Move(double change) => level.Move(change);

    /// <summary>Adds a reading, and the error that it had when it came, to what is usual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(Sample sample, float error, SeriesRules rules)
    {
        const int RefitEvery = 32;
        var isOutside = error > Above.Tail.Reach || -error > Below.Tail.Reach;
        if (isOutside && Above.Count >= Tuning.WarmUp)
        {
            const float Fading = 0.98f;
            Outside = (Fading * Outside) + 1;
            OutsideAgain = (Fading * OutsideAgain) + (WasOutside ? 1 : 0);
        }

        WasOutside = isOutside;
        HasNegatives |= sample.Value < 0;
        counts.Add(sample.Value, error * sample.Width);
        var isFirstSize = Resize(Math.Abs(sample.Value));
        var isHigher = Above.Add(error);
        var isLower = Below.Add(-error);
        var isDue = isFirstSize || Above.Count % RefitEvery == 0;
        if (isHigher || isDue)
        {
            Fit(Above, Below, rules);
        }

        if (isLower || isDue)
        {
            Fit(Below, Above, rules);
        }
    }

    /// <summary>The surprise of a reading by the count model, if it is a count, and otherwise by its tail.</summary>
    private double AsCount(Sample sample, double byTail, SeriesRules rules)
    {
        if (counts.For(sample, Level, rules.Traits.Counts) is not { } model)
        {
            return byTail;
        }

        // A rare count cannot fall, so it has only one way to be extreme.
        var isSparse = sample.Value > model.Mean && model.Mean <= LargestSparseMean;
        var oneSided = isSparse && model.Mean < 3 ? rules.Ordinary - rules.Tuning.Ordinary : 0;
        return oneSided + Math.Min(model.Surprise(sample.Value), byTail + (isSparse ? CountModelLead : 0));
    }

    /// <summary>Returns whether this is the first reading that is not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Resize(float size)
    {
        if (size == 0)
        {
            return false;
        }

        Sized += Sized < SizeMemory ? 1 : 0;
        Size += ((Sized > 1 && size > 4 * Size ? 4 * Size : size) - Size) / Sized;
        return Sized == 1;
    }

    /// <summary>A series that swings far one way is not in trouble for a like step the other way.</summary>
    private void Fit(TailSample side, TailSample opposite, SeriesRules rules) =>
        side.Fit(Math.Max(rules.Floor * Size, (float)rules.Tuning.Symmetry * opposite.Tail.Quantile), rules.Ordinary);
}
