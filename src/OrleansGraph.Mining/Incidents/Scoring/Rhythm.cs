using MemoryPack;
using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// The daily and weekly rhythm of one series. It keeps the mean of each slot of four weeks, and expects of a slot the
/// median of the same slot on other days, which a fault on one of them does not move. Four models compete by how well
/// they foretold the slots so far, and differ in which days they compare.
/// </summary>
[MemoryPackable]
internal sealed partial class Rhythm
{
    private const int Days = 28;
    private const int DaysPerWeek = 7;

    /// <summary>A model takes over when it has won this share of the two models' errors.</summary>
    private const float Margin = 0.06f;

    /// <summary>And when that is more than this share of the series' level.</summary>
    private const float Trifle = 0.005f;

    private const int Flat = 0;
    private const int Daily = 1;
    private const int WeekendsApart = 2;
    private const int Weekly = 3;

    /// <summary>The mean of each slot, in a ring. It is NaN where there was no reading.</summary>
    [MemoryPackInclude]
    private float[] Means { get; set; } = [];

    /// <summary>How much the readings within each slot of a week varied, if slots hold several.</summary>
    [MemoryPackInclude]
    private float[] Ranges { get; set; } = [];

    [MemoryPackInclude]
    private Contender[] Models { get; init; } = new Contender[Weekly + 1];

    [MemoryPackInclude]
    private int Model { get; set; }

    [MemoryPackInclude]
    private int Compared { get; set; }

    [MemoryPackInclude]
    private long Slot { get; set; }

    [MemoryPackInclude]
    private Moments Current { get; set; }

    /// <summary>What the model expects of the slot before this one, of this one and of the next.</summary>
    [MemoryPackInclude]
    private (float Before, float Now, float After) Profile { get; set; }

    [MemoryPackInclude]
    private float TypicalDoubt { get; set; }

    /// <summary>How far the days that this slot is compared with differ, and vary within it.</summary>
    public float Doubt { get; private set; }

    [MemoryPackIgnore]
    public bool IsRhythmic => Model != Flat;

    private int PerDay => Means.Length / Days;

    /// <summary>Moves on to the moment of the next reading.</summary>
    /// <param name="moment">It, in slots.</param>
    /// <param name="calendar">Gives the length of a slot.</param>
    /// <param name="season">The user's choice of the model, if any.</param>
    /// <param name="mayChange">Whether another model may take over now.</param>
    /// <returns>Whether one has.</returns>
    public bool MoveTo(double moment, Calendar calendar, Season? season, bool mayChange)
    {
        var slot = (long)Math.Floor(moment);
        if (slot == Slot && Means.Length > 0)
        {
            return false;
        }

        if (Means.Length == 0)
        {
            Means = new float[Days * calendar.SlotsPerDay];
            Ranges = new float[calendar.SnapshotsPerDay > calendar.SlotsPerDay ? DaysPerWeek * PerDay : 0];
            Array.Fill(Means, float.NaN);
            Array.Fill(Ranges, float.NaN);
        }

        CloseSlot();
        var towardsPast = slot < Slot ? 1 : -1;
        Slot = slot;
        Foretell(towardsPast);
        var before = Model;
        Model = mayChange ? Choose(season) : Model;
        if (IsRhythmic)
        {
            Describe(towardsPast, isNew: Model != before);
        }

        return Model != before;
    }

    /// <summary>A reading at a moment of the current slot, with what the rhythm expects of it.</summary>
    public Sample Take(double moment, float value)
    {
        Current = Current.With(value);
        if (!IsRhythmic)
        {
            return new Sample(value, 0, 1);
        }

        var offset = (float)(moment - Slot - 0.5);
        var profile = Profile.Now + (Math.Abs(offset) * ((offset < 0 ? Profile.Before : Profile.After) - Profile.Now));
        var relative = TypicalDoubt > 0 ? Doubt / TypicalDoubt : 1;
        return new Sample(value, profile, MathF.Sqrt((1 + (relative * relative)) / 2));
    }

    /// <summary>Moves the slots before a lasting shift, which began so many slots ago, to its level.</summary>
    public void Lift(float change, double slots, int direction)
    {
        for (var back = (long)slots + 1; back <= Means.Length; back++)
        {
            Means[Wrap(Slot - (direction * back), Means.Length)] += change;
        }

        Profile = (Profile.Before + change, Profile.Now + change, Profile.After + change);
    }

    private static int Wrap(long slot, int length) => (int)(slot % length is var rest and < 0 ? rest + length : slot % length);

    /// <summary>1970 began on a Thursday.</summary>
    private static bool IsWeekend(int dayOfRing) => dayOfRing % DaysPerWeek is 2 or 3;

    private void CloseSlot()
    {
        if (Current.Count == 0)
        {
            return;
        }

        var mean = Current.Mean;
        Means[Wrap(Slot, Means.Length)] = mean;
        if (Ranges.Length > 0)
        {
            Ranges[Wrap(Slot, Ranges.Length)] = Current.Deviation;
        }

        Current = default;
        var isFair = !float.IsNaN(Models[Daily].Expected) || (PerDay == 1 && !float.IsNaN(Models[Weekly].Expected));
        Compared = Math.Min(Compared + (isFair ? 1 : 0), Means.Length);
        var fading = 1 - (1f / Means.Length);
        for (var model = Flat; model <= Weekly; model++)
        {
            ref var contender = ref Models[model];
            var error = mean - contender.Expected - contender.Bias;
            contender.Loss = isFair ? (fading * contender.Loss) + Math.Abs(error) : 0;
            contender.Bias += float.IsNaN(error) ? 0 : error / Math.Min(++contender.Seen, 24);
        }
    }

    /// <summary>A model that has no days to compare falls back on the simpler one.</summary>
    private void Foretell(int towardsPast)
    {
        for (var model = Daily; model <= Weekly; model++)
        {
            var (expected, doubt, days) = Compare(Slot, model, towardsPast);
            Models[model].Expected = days == 0 ? (model == Daily ? float.NaN : Models[model - 1].Expected) : expected;
            Models[model].Doubt = days == 0 ? Models[model - 1].Doubt
                : days == 1 ? Math.Abs(expected - Models[model - 1].Expected) / 2
                : doubt;
            if (model == Daily && days == 1)
            {
                // One day cannot tell a fault from the rhythm.
                Models[Daily].Doubt = Math.Abs(expected - Models[Flat].Bias) / 4;
            }
        }
    }

    /// <summary>The median of a slot over the nearest days that a model compares, their spread and their number.</summary>
    private (float Expected, float Doubt, int Days) Compare(long slot, int model, int towardsPast)
    {
        Span<float> values = stackalloc float[DaysPerWeek];
        var (day, hour) = Math.DivRem(Wrap(slot, Means.Length), PerDay);
        var stride = towardsPast * (model == Weekly ? DaysPerWeek : 1);
        var count = 0;
        for (var other = (day + stride + Days) % Days; other != day && count < values.Length; other = (other + stride + Days) % Days)
        {
            var value = Means[(other * PerDay) + hour];
            if (!float.IsNaN(value) && (model != WeekendsApart || IsWeekend(other) == IsWeekend(day)))
            {
                var place = count++;
                for (; place > 0 && values[place - 1] > value; place--)
                {
                    values[place] = values[place - 1];
                }

                values[place] = value;
            }
        }

        var sorted = values[..count];
        return count == 0
            ? (float.NaN, 0, 0)
            : (Quantiles.OfSorted(sorted, 0.5), Quantiles.OfSorted(sorted, 0.75) - Quantiles.OfSorted(sorted, 0.25), count);
    }

    private int Choose(Season? season)
    {
        if (float.IsNaN(Models[Daily].Expected))
        {
            return Model;
        }

        if (season is { } chosen)
        {
            return chosen switch
            {
                Season.TimeOfDay => Daily,
                Season.Weekend or Season.TimeOfDayAndWeekend => WeekendsApart,
                _ => Weekly,
            };
        }

        var best = Model;
        var margin = Margin + (0.75f / MathF.Sqrt(Compared + 1));
        for (var model = Flat; model <= Weekly; model++)
        {
            var (mine, theirs) = (Models[model].Loss, Models[best].Loss);
            var needed = (best == Flat || model == Flat ? 2 * margin : margin / 2) * (mine + theirs);
            best = theirs - mine > Math.Max(needed, Trifle * Compared * Math.Abs(Models[Flat].Bias)) ? model : best;
        }

        return best;
    }

    private void Describe(int towardsPast, bool isNew)
    {
        var now = float.IsNaN(Models[Model].Expected) ? Models[Flat].Bias : Models[Model].Expected;
        var within = 0f;
        Profile = (now, now, now);
        if (Ranges.Length > 0)
        {
            Profile = PerDay == 1 ? Profile : (Beside(-1), now, Beside(1));
            within = TypicalRange();
        }

        Doubt = float.Hypot(Models[Model].Doubt, within);
        TypicalDoubt += (Doubt - TypicalDoubt) / (isNew ? 1 : 2 * DaysPerWeek * MathF.Sqrt(PerDay));

        float Beside(int slots) =>
            Compare(Slot + slots, Model, towardsPast) is { Days: > 0 } other ? other.Expected : now;
    }

    /// <summary>The median, over the other days, of how much the readings within this slot vary.</summary>
    private float TypicalRange()
    {
        Span<float> values = stackalloc float[DaysPerWeek];
        var count = 0;
        for (var day = 1; day < DaysPerWeek; day++)
        {
            values[count] = Ranges[Wrap(Slot + (day * PerDay), Ranges.Length)];
            count += float.IsNaN(values[count]) ? 0 : 1;
        }

        return count == 0 ? 0 : Quantiles.Of(values[..count], 0.5);
    }

    /// <summary>A model's expectation of the current slot, its running offset, and its recent errors.</summary>
    internal record struct Contender(float Expected, float Doubt, float Bias, float Loss, int Seen);

    /// <summary>The mean and spread of some readings, by Welford's updates.</summary>
    internal readonly record struct Moments(int Count, float Mean, double Squares)
    {
        public float Deviation => (float)Math.Sqrt(Squares / Count);

        public Moments With(float value)
        {
            var mean = Mean + ((value - Mean) / (Count + 1));
            return new Moments(Count + 1, mean, Squares + Math.Abs((double)(value - Mean) * (value - mean)));
        }
    }
}
