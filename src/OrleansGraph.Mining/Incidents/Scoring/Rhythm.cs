using System.Runtime.CompilerServices;
using MemoryPack;
using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// The daily and weekly rhythm of one series. It expects of a slot the median of the same slot on other days, which a
/// fault on one of them does not move. The models differ in which days they compare, and compete by how well they
/// foretold the slots so far.
/// </summary>
[MemoryPackable]
internal sealed partial class Rhythm
{
    /// <summary>A model takes over when it has won this share of the two models' errors.</summary>
    private const float Margin = 0.03f;

    /// <summary>The first rhythm must win far more, since a series never goes back to having none.</summary>
    private const float FirstMargin = 0.22f;

    /// <summary>What is won must also be more than this share of the series' level.</summary>
    private const float Trifle = 0.005f;

    /// <summary>A model's running offset follows so many slots.</summary>
    private const int BiasMemory = 24;

    /// <summary>Settled models compete in one of so many slots, which reaches every hour of the week.</summary>
    private const int ContestEvery = 5;

    [MemoryPackInclude]
    private Moments current;

    [MemoryPackInclude]
    private SlotHistory? History { get; set; }

    /// <summary>By <see cref="RhythmModel"/>.</summary>
    [MemoryPackInclude]
    private Contender[] Models { get; init; } = new Contender[(int)RhythmModel.Weekly + 1];

    public RhythmModel Model { get; private set; }

    /// <summary>The slots that had readings, and those of them on which the models were compared.</summary>
    [MemoryPackInclude]
    private int Closed { get; set; }

    [MemoryPackInclude]
    private int Compared { get; set; }

    [MemoryPackInclude]
    private double Slot { get; set; } = double.NaN;

    /// <summary>What the model expects of the slot before this one, of this one and of the next.</summary>
    [MemoryPackInclude]
    private (float Before, float Now, float After) Profile { get; set; }

    [MemoryPackInclude]
    private float TypicalDoubt { get; set; }

    [MemoryPackInclude]
    private float Width { get; set; }

    /// <summary>How far the days that this slot is compared with differ, and vary within it.</summary>
    public float Doubt { get; private set; }

    [MemoryPackIgnore]
    public bool IsRhythmic => Model != RhythmModel.Flat;

    /// <summary>The running mean of the slots.</summary>
    private float Level => Of(RhythmModel.Flat).Bias;

    /// <summary>
    /// Whether the rhythm is known so well that a sample of the slots can choose among its models. The first rhythm is
    /// never chosen by a sample, which would too often find one by chance.
    /// </summary>
    private bool IsSettled => IsRhythmic && Closed >= History!.Length;

    /// <summary>Whether all models foretell the current slot, and not only the one in use.</summary>
    private bool IsContest => !IsSettled || (long)Slot % ContestEvery == 0;

    /// <summary>Whether the model in use has foretold the slots far better than another.</summary>
    public bool FarOutdoes(RhythmModel other) => Of(Model).Loss < 0.7 * Of(other).Loss;

    /// <summary>Whether a moment lies in the current slot.</summary>
    public bool Holds(double moment) => Math.Floor(moment) == Slot;

    /// <summary>Moves on to the moment of the next reading, forwards or backwards.</summary>
    /// <param name="moment">It, in slots.</param>
    /// <param name="calendar">Gives the length of a slot.</param>
    /// <param name="season">The user's choice of the model, if any.</param>
    /// <param name="mayChange">Whether another model may take over now.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(double moment, Calendar calendar, Season? season, bool mayChange)
    {
        if (Holds(moment))
        {
            return;
        }

        History ??= SlotHistory.For(calendar);
        CloseSlot();
        var towardsKnown = moment < Slot ? 1 : -1;
        Slot = Math.Floor(moment);
        var before = Model;
        if (IsContest)
        {
            Foretell(towardsKnown);
            Model = mayChange ? Choose(season) : Model;
        }
        else
        {
            ForetellByModel(towardsKnown);
        }

        if (IsRhythmic)
        {
            Describe(towardsKnown, isNew: Model != before);
        }
    }

    /// <summary>Notes a reading at a moment of the current slot, and gives it with what is expected of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sample Take(double moment, float value)
    {
        current.Add(value);
        if (!IsRhythmic)
        {
            return new Sample(value);
        }

        var offset = (float)(moment - Slot - 0.5);
        var neighbour = offset < 0 ? Profile.Before : Profile.After;
        return new Sample(value, Profile.Now + (Math.Abs(offset) * (neighbour - Profile.Now)), Width);
    }

    /// <summary>Moves the slots before a lasting shift to its level.</summary>
    /// <param name="change">The shift.</param>
    /// <param name="slots">How long ago it began.</param>
    /// <param name="direction">1 if time runs forwards, and -1 if backwards.</param>
    public void Lift(float change, double slots, int direction)
    {
        History!.Lift((long)Slot, change, (int)slots + 1, direction);
        Profile = (Profile.Before + change, Profile.Now + change, Profile.After + change);
    }

    private ref Contender Of(RhythmModel model) => ref Models[(int)model];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CloseSlot()
    {
        if (current.Count == 0)
        {
            return;
        }

        var mean = current.Mean;
        History!.Set((long)Slot, mean, History.HasRanges ? current.Deviation : 0);
        current = default;
        var isFair = IsContest && !float.IsNaN(Of(RhythmModel.Daily).Expected);
        var weight = IsSettled ? ContestEvery : 1f;
        Closed = Math.Min(Closed + 1, History.Length);
        Compared = Math.Min(Compared + (isFair ? 1 : 0), History.Length);
        var fading = 1 - (weight / History.Length);
        foreach (ref var model in Models.AsSpan(0, isFair ? Models.Length : 1))
        {
            var error = mean - model.Expected - model.Bias;
            model.Loss = isFair ? (fading * model.Loss) + (weight * Math.Abs(error)) : model.Loss;
            model.Seen = Math.Min(model.Seen + 1, BiasMemory);
            model.Bias += error / model.Seen;
        }
    }

    /// <summary>
    /// A model that has no days to compare falls back on the simpler one. One day cannot tell a fault from the rhythm,
    /// so it is doubted by how far it is from that.
    /// </summary>
    private void Foretell(int towardsKnown)
    {
        var daily = History!.Compare((long)Slot, RhythmModel.Daily, towardsKnown);
        Of(RhythmModel.Daily).Expected = daily.Median;
        Of(RhythmModel.Daily).Doubt = daily.Days == 1 ? Math.Abs(daily.Median - Level) / 4 : daily.Spread;
        for (var model = RhythmModel.WeekendsApart; model <= RhythmModel.Weekly; model++)
        {
            var (median, spread, days) = History.Compare((long)Slot, model, towardsKnown);
            var simpler = Of(model - 1);
            Of(model).Expected = days == 0 ? simpler.Expected : median;
            Of(model).Doubt = days == 0 ? simpler.Doubt : days == 1 ? Math.Abs(median - simpler.Expected) / 2 : spread;
        }
    }

    private void ForetellByModel(int towardsKnown)
    {
        if (History!.Compare((long)Slot, Model, towardsKnown) is (var median, var spread, > 1))
        {
            Of(Model).Expected = median;
            Of(Model).Doubt = spread;
        }
        else
        {
            Foretell(towardsKnown);
        }
    }

    private RhythmModel Choose(Season? season)
    {
        // Before two whole days, some slots have no other day to be compared with.
        if (float.IsNaN(Of(RhythmModel.Daily).Expected) || Closed < 2 * History!.PerDay)
        {
            return Model;
        }

        return season switch
        {
            null => Best(),
            Season.TimeOfDay => RhythmModel.Daily,
            Season.Weekend or Season.TimeOfDayAndWeekend => RhythmModel.WeekendsApart,
            _ => RhythmModel.Weekly,
        };
    }

    private RhythmModel Best()
    {
        var best = Model;
        var chance = 1 / MathF.Sqrt(Compared + 1);
        var trifle = Trifle * Compared * Math.Abs(Level);
        for (var model = RhythmModel.Daily; model <= RhythmModel.Weekly; model++)
        {
            var (mine, theirs) = (Of(model).Loss, Of(best).Loss);
            var margin = best == RhythmModel.Flat ? FirstMargin + chance : Margin + (chance / 2);
            best = theirs - mine > Math.Max(margin * (mine + theirs), trifle) ? model : best;
        }

        return best;
    }

    /// <summary>Sets the profile and the width of the current slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Describe(int towardsKnown, bool isNew)
    {
        var isKnown = !float.IsNaN(Of(Model).Expected);
        var now = isKnown ? Of(Model).Expected : Level;
        var between = isKnown ? Of(Model).Doubt : Of(RhythmModel.Flat).Loss / Math.Max(1, Compared);
        Profile = History!.HasRanges && History.PerDay > 1 ? (Beside(-1), now, Beside(1)) : (now, now, now);
        Doubt = History.HasRanges ? float.Hypot(between, History.TypicalRange((long)Slot)) : between;
        TypicalDoubt += (Doubt - TypicalDoubt) / (isNew ? 1 : 14 * MathF.Sqrt(History.PerDay));
        var relative = TypicalDoubt > 0 ? Doubt / TypicalDoubt : 1;
        Width = MathF.Sqrt((1 + (relative * relative)) / 2);

        float Beside(int slots) =>
            History.Compare((long)Slot + slots, Model, towardsKnown) is { Days: > 0 } other ? other.Median : now;
    }

    /// <summary>A model's expectation of the current slot, its running offset, and its recent errors.</summary>
    internal record struct Contender(float Expected, float Doubt, float Bias, float Loss, int Seen);

    /// <summary>The mean and spread of some readings. They are summed as offsets from the first.</summary>
    internal struct Moments
    {
        private float first;
        private double sum;
        private double squares;

        public int Count { get; private set; }

        public readonly float Mean => Count == 1 ? first : (float)(first + (sum / Count));

        public readonly float Deviation => (float)Math.Sqrt(Math.Max(0, (squares - (sum * sum / Count)) / Count));

        public void Add(float value)
        {
            first = Count++ == 0 ? value : first;
            var offset = (double)value - first;
            sum += offset;
            squares += offset * offset;
        }
    }
}
