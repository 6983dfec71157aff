using System.Runtime.CompilerServices;
using MemoryPack;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// Judges the readings of one series against its baseline, marks the unusual ones, and decides what the baseline
/// learns. A run of several unusual readings is a fault, and stays out. One that goes on for long gets a baseline of
/// its own, so that later faults show against it, while the former one waits to tell whether the series comes back.
/// </summary>
[MemoryPackable]
internal sealed partial class FaultFinder
{
    /// <summary>More readings of a constant series than this would teach nothing more.</summary>
    public const int LongestHistory = 1000;

    /// <summary>A run of so many readings is a shift.</summary>
    private const int LongestRun = 24;

    /// <summary>A run ends when so many snapshots pass without an unusual reading.</summary>
    private const int LongestPause = 3;

    /// <summary>A run of several readings with less evidence than this is chance.</summary>
    private const double LeastFault = 1;

    [MemoryPackInclude]
    private Baseline Baseline { get; set; } = null!;

    [MemoryPackInclude]
    private PastValues Past { get; set; } = null!;

    [MemoryPackInclude]
    private Run Run { get; init; } = new();

    [MemoryPackInclude]
    private Shift? Shift { get; set; }

    [MemoryPackInclude]
    private FaultHistory Faults { get; init; } = new();

    [MemoryPackInclude]
    private RecentPoints Recent { get; init; } = new();

    /// <summary>How many more readings are marked, however ordinary, to show how a run ended.</summary>
    [MemoryPackInclude]
    private int Trail { get; set; }

    /// <summary>Whether the series is in neither a run nor a shift.</summary>
    [MemoryPackIgnore]
    public bool IsCalm => Run.Length == 0 && Shift is null;

    /// <summary>One that has learnt a series' first readings.</summary>
    public static FaultFinder Of(List<Reading> readings, SeriesRules rules)
    {
        var finder = new FaultFinder();
        finder.StartFrom(readings.ConvertAll(reading => new Sample(reading.Value)), rules);
        readings.ForEach(reading => finder.Recent.Add(finder.Baseline.Place(reading.Snapshot, new(reading.Value))));
        return finder;
    }

    /// <summary>One that has learnt so many equal readings, the last of them in the given snapshots, if any.</summary>
    public static FaultFinder OfConstant(float value, int count, int? first, int? last, SeriesRules rules)
    {
        var (finder, sample) = (new FaultFinder(), new Sample(value));
        finder.StartFrom([.. Enumerable.Repeat(sample, Tuning.WarmUp)], rules);
        for (var reading = Tuning.WarmUp; reading < count; reading++)
        {
            finder.Baseline.Learn(sample, rules);
            finder.Past.Add(value, isTroubled: false);
        }

        for (var snapshot = last - first >= count ? last - count + 1 : first; snapshot <= last; snapshot++)
        {
            finder.Recent.Add(finder.Baseline.Place(snapshot.Value, sample));
        }

        return finder;
    }

    /// <summary>Takes some consecutive readings as all that is usual.</summary>
    public void StartFrom(List<Sample> samples, SeriesRules rules)
    {
        Baseline = Baseline.Of(samples, rules);
        Past = new PastValues();
        samples.ForEach(sample => Past.Add(sample.Residual, isTroubled: !Baseline.Place(0, sample).IsInBand));
    }

    /// <summary>Ends a rehearsal. What it learnt stays, and the level that it ended on is the usual one.</summary>
    public void Rewind(Rhythm? rhythm, ScoringContext context)
    {
        if (Shift is not null)
        {
            Accept(rhythm, context);
        }

        Run.Clear();
        Recent.Clear();
        Trail = 0;
    }

    /// <param name="snapshot">The snapshot of the next reading.</param>
    /// <param name="sample">The reading.</param>
    /// <param name="rhythm">The rhythm that gave its profile, if any did.</param>
    /// <param name="context">The series.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int snapshot, Sample sample, Rhythm? rhythm, ScoringContext context)
    {
        var point = Baseline.Place(snapshot, sample);
        if (IsCalm && Trail == 0 && point.IsInBand)
        {
            Baseline.Learn(sample, context.Rules);
        }
        else if (Shift is null || !FollowShift(snapshot, sample, rhythm, context))
        {
            Judge(sample, point, rhythm, context);
        }

        Past.Add(sample.Residual, isTroubled: !IsCalm);
        Recent.Add(point);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Judge(Sample sample, Point point, Rhythm? rhythm, ScoringContext context)
    {
        var rules = context.Rules;
        var hasTurned = point.IsHigh != Run.PeakError > 0 && !rules.Traits.IsTwoSided && !point.IsInBand;
        if (Run.Length > 0 && (hasTurned || Math.Abs(point.Snapshot - Run.Last) > LongestPause))
        {
            EndRun(rules);
        }

        var excess = rules.Excess(Baseline.Surprise(sample, isAlone: Run.Length == 0, rules));
        var isAftermath =
            Run.Length > 0 && excess < 2 && Math.Abs(point.Value - point.Usual) < 0.2 * Math.Abs(Run.PeakError);
        if (excess <= 0 || isAftermath || IsHabit(sample, point, rules))
        {
            AddOrdinary(sample, point, context);
            return;
        }

        if (Run.Readings is [.., { IsUnusual: true } previous])
        {
            var sustained =
                rules.Excess(Baseline.SustainedSurprise(sample, previous.Error, isPair: Run.Length == 1, rules));
            Run.RaiseLast(sustained);
            excess = Math.Max(excess, sustained);
        }

        Run.AddUnusual(sample, Baseline.ErrorOf(sample), point, excess);
        if (excess < Tuning.Notable)
        {
            // A level that has drifted would otherwise be caught where it is.
            Baseline.Follow(sample, rules);
        }

        Report(point, excess, context);
        if (Run.Readings.Count >= LongestRun)
        {
            BeginShift(rhythm, context);
        }
    }

    /// <summary>A symptom at many times its level must come back more often than others to be a habit.</summary>
    private bool IsHabit(Sample sample, Point point, SeriesRules rules)
    {
        var isSevere = rules.Traits.Class == MetricClass.Symptom && point.Value > 2.5 * point.High;
        return Past.AreOftenLike(sample.Residual, Baseline.Level, rules.Tuning.Habit, troubles: isSevere ? 4 : 2);
    }

    private void AddOrdinary(Sample sample, Point point, ScoringContext context)
    {
        if (Trail > 0)
        {
            Trail--;
            context.Marks?.Add(new Mark(context.Series, MarkKind.Calm, point));
        }

        if (Run.Length == 0)
        {
            Baseline.Learn(sample, context.Rules);
            return;
        }

        Run.AddOrdinary(sample, Baseline.ErrorOf(sample));
        Baseline.Follow(sample, context.Rules);
        if (Run.HasFaded)
        {
            EndRun(context.Rules);
        }
    }

    private void Report(Point point, double excess, ScoringContext context)
    {
        if (context.Marks is null)
        {
            return;
        }

        var tuning = context.Rules.Tuning;
        var (earlier, alike) = Faults.CountLike(Run);
        var weight = context.Rules.WeightOf(point.IsHigh) / (1 + (tuning.Habituation * earlier));
        var score = weight * Run.Score(Baseline.Independence, tuning.RunDecay);
        var isNotable = score >= Tuning.Notable;
        if (score > tuning.MemberCost || Trail > 0)
        {
            context.Marks.Add(new Mark(context.Series, score > 0 ? MarkKind.Unusual : MarkKind.Calm, point)
            {
                Excess = (float)(weight * excess),
                RunScore = (float)score,
                RunFirst = Run.First,
                Repeats = (byte)alike,
                Lead = isNotable && Trail < RecentPoints.Capacity ? Recent.ToArray() : null,
            });
        }

        Trail = isNotable ? RecentPoints.Capacity : Math.Max(0, Trail - 1);
    }

    /// <summary>Learns the run's readings, except those of a fault.</summary>
    private void EndRun(SeriesRules rules)
    {
        var isFault = Run.Length > 1 && Run.Score(Baseline.Independence, rules.Tuning.RunDecay) >= LeastFault;
        var isLeftOut = isFault || Faults.IsEcho(Run);
        foreach (var (sample, error, isUnusual) in Run.Readings)
        {
            if (!isLeftOut || !isUnusual)
            {
                Baseline.Record(sample, error, rules);
            }
        }

        if (isFault)
        {
            Faults.Add(Run);
        }

        Run.Clear();
    }

    private void BeginShift(Rhythm? rhythm, ScoringContext context)
    {
        var perDay = rhythm is null ? 0 : context.Calendar.SnapshotsPerDay;
        Faults.Add(Run);
        Shift ??= Shift.Of(Baseline, Run.Readings.Count, Recent.Count, perDay);
        Baseline = Baseline.Of(Run.Readings.ConvertAll(reading => reading.Sample), context.Rules);
        Run.Clear();
    }

    /// <summary>Sees whether a shifted series is back, or has stayed away for good.</summary>
    /// <returns>Whether the reading is at the former level, and so needs no more judging.</returns>
    private bool FollowShift(int snapshot, Sample sample, Rhythm? rhythm, ScoringContext context)
    {
        var (shift, rules) = (Shift!, context.Rules);
        var point = shift.Former.Place(snapshot, sample);
        var change = Baseline.Level - shift.Former.Level;

        // The former level is not followed, so the series may come back to somewhere near it.
        var isBack = shift.Former.Surprise(sample, isAlone: false, rules) <= rules.Ordinary
            || Math.Abs(point.Value - point.Usual) < 0.2 * Math.Abs(change);
        shift.Add(isBack);
        var kind = isBack ? MarkKind.Returning : shift.IsAccepted ? MarkKind.Accepted : MarkKind.Lingering;
        if (rules.Traits.WeightOf(isHigh: change > 0) == 1)
        {
            context.Marks?.Add(new Mark(context.Series, kind, point));
        }

        Trail = 0;
        if (shift.HasRecovered)
        {
            Baseline = shift.Former;
            Shift = null;
            Run.Clear();
        }
        else if (kind == MarkKind.Accepted)
        {
            Accept(rhythm, context);
        }

        return isBack;
    }

    /// <summary>Makes the shifted level the usual one. A rhythm's past is moved to it.</summary>
    private void Accept(Rhythm? rhythm, ScoringContext context)
    {
        if (rhythm is not null)
        {
            var change = (float)(Baseline.Level - Shift!.Former.Level);
            var slots = Shift.Length * context.Calendar.SlotsPerDay / context.Calendar.SnapshotsPerDay;
            rhythm.Lift(change, slots, direction: context.Marks is null ? -1 : 1);
            Baseline.Move(-change);
            Run.Clear();
        }

        Past = new PastValues();
        Shift = null;
    }
}
