using MemoryPack;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>What the scoring of one series needs besides its own state, and where its marks go.</summary>
internal sealed record ScoringContext(int Series, SeriesRules Rules, Calendar Calendar, List<Mark>? Marks);

/// <summary>
/// Judges the readings of one series against its own past, one at a time and in bounded state. It needs no other
/// series, so series can be scored anywhere and in any order.
/// </summary>
/// <remarks>
/// A run that proves to be a fault never enters the baseline. One that goes on for long gets a baseline of its own, so
/// that later faults show against it, while the former baseline waits to tell whether the series comes back.
/// </remarks>
[MemoryPackable]
internal sealed partial class SeriesScorer
{
    /// <summary>A run with this much evidence is worth showing.</summary>
    public const double Notable = 3;

    /// <summary>A run of so many readings is a shift.</summary>
    private const int LongestRun = 24;

    /// <summary>A run ends when so many snapshots pass without an unusual reading.</summary>
    private const int LongestPause = 3;

    /// <summary>The readings that are shown before and after a run.</summary>
    private const int Context = 12;

    /// <summary>The readings that will make the next baseline. While there are any, none is judged.</summary>
    [MemoryPackInclude]
    private List<(Reading Reading, double Moment)>? Early { get; set; } = [];

    [MemoryPackInclude]
    private Baseline? Baseline { get; set; }

    [MemoryPackInclude]
    private PastValues? Past { get; set; }

    [MemoryPackInclude]
    private Rhythm? Rhythm { get; set; }

    [MemoryPackInclude]
    private Run? Run { get; set; }

    [MemoryPackInclude]
    private Shift? Shift { get; set; }

    /// <summary>The readings since the rhythm changed, from which the baseline will be made anew.</summary>
    [MemoryPackInclude]
    private List<Sample>? Relearning { get; set; }

    [MemoryPackInclude]
    private FaultHistory? Faults { get; set; }

    /// <summary>The latest readings, in a ring.</summary>
    [MemoryPackInclude]
    private Point[] Recent { get; set; } = [];

    /// <summary>The readings that were judged, those of a rehearsal included.</summary>
    [MemoryPackInclude]
    private long Seen { get; set; }

    /// <summary>The value of <see cref="Seen"/> from which <see cref="Recent"/> holds the series' past.</summary>
    [MemoryPackInclude]
    private long SeenBefore { get; set; }

    /// <summary>The snapshot of the latest reading.</summary>
    [MemoryPackInclude]
    private int? Latest { get; set; }

    /// <summary>How many more readings are marked, however ordinary, to show how a run ended.</summary>
    [MemoryPackInclude]
    private int Trail { get; set; }

    [MemoryPackIgnore]
    public bool IsRhythmic => Rhythm is { IsRhythmic: true };

    /// <summary>
    /// Learns from the first readings of a file, so that they too can be judged. It goes backwards, and so ends at the
    /// level with which the file starts.
    /// </summary>
    public void Rehearse(ReadOnlySpan<Reading> readings, ScoringContext context)
    {
        var silent = context with { Marks = null };
        for (var index = readings.Length - 1; index >= 0; index--)
        {
            Add(readings[index], silent);
        }

        if (Shift is not null)
        {
            Accept(silent);
        }

        Run?.Clear();
        Faults = null;
        Trail = 0;
        SeenBefore = Seen;
    }

    /// <summary>Judges the next readings, which are ascending.</summary>
    /// <returns>The scorer to go on with. It is a new one if the series was silent for long.</returns>
    public SeriesScorer AddAll(ReadOnlySpan<Reading> readings, ScoringContext context)
    {
        var scorer = this;
        foreach (var reading in readings)
        {
            scorer = scorer.IsStaleAt(reading.Snapshot, context.Calendar) ? new SeriesScorer() : scorer;
            scorer.Latest = reading.Snapshot;
            scorer.Add(reading, context);
        }

        return scorer;
    }

    /// <summary>Whether the series has been silent for so long that its past says nothing any more.</summary>
    public bool IsStaleAt(int snapshot, Calendar calendar) => snapshot - Latest > calendar.Memory;

    private void Add(Reading reading, ScoringContext context)
    {
        var moment = context.Calendar.SlotOf(reading.Snapshot);
        if (Early is not null)
        {
            WarmUp(reading, moment, context);
            return;
        }

        var sample = Observe(reading.Value, moment, context);
        if (Relearning is not null)
        {
            Relearn(sample, context.Rules);
            return;
        }

        var point = Baseline!.Place(reading.Snapshot, sample);
        if (Run is null or { Length: 0 } && Shift is null && Trail == 0 && point.IsInBand)
        {
            Baseline.Learn(sample, context.Rules);
        }
        else if (Shift is null || !FollowShift(reading.Snapshot, sample, context))
        {
            Judge(sample, point, context);
        }

        Past!.Add(sample.Value - sample.Profile, isTroubled: Shift is not null || Run is { Length: > 0 });
        Recent[Seen++ % Context] = point;
    }

    private void WarmUp(Reading reading, double moment, ScoringContext context)
    {
        if (context.Rules.Traits.Counts && reading.Value > 0)
        {
            context.Marks?.Add(new(context.Series, MarkKind.Newcomer, new(reading.Snapshot, reading.Value, 0, 0, 0)));
        }

        Early!.Add((reading, moment));
        if (Early.Count < Tuning.WarmUp)
        {
            return;
        }

        Rhythm = context.Calendar.SlotsPerDay > 0 ? new Rhythm() : null;
        Early.ForEach(early => Observe(early.Reading.Value, early.Moment, context));
        StartFrom(Early.ConvertAll(early => new Sample(early.Reading.Value, 0, 1)), context.Rules);
        Recent = new Point[Context];
        foreach (var (early, _) in Early)
        {
            Recent[Seen++ % Context] = Baseline!.Place(early.Snapshot, new Sample(early.Value, 0, 1));
        }

        Early = null;
    }

    private void StartFrom(List<Sample> samples, SeriesRules rules)
    {
        Baseline = Baseline.Of(samples, rules);
        Past = new PastValues();
        samples.ForEach(sample => Past.Add(sample.Value - sample.Profile, isTroubled: !Baseline.Place(0, sample).IsInBand));
    }

    private Sample Observe(float value, double moment, ScoringContext context)
    {
        if (Rhythm is null)
        {
            return new Sample(value, 0, 1);
        }

        var isSettled = Early is null && Shift is null && Run is null or { Length: 0 };
        var wasRhythmic = Rhythm.IsRhythmic;
        if (Rhythm.MoveTo(moment, context.Calendar, context.Rules.Season, isSettled) && wasRhythmic != Rhythm.IsRhythmic)
        {
            Relearning = [];
        }

        return Rhythm.Take(moment, value);
    }

    private void Relearn(Sample sample, SeriesRules rules)
    {
        Relearning!.Add(sample);
        if (Relearning.Count == Tuning.WarmUp)
        {
            StartFrom(Relearning, rules);
            Relearning = null;
        }
    }

    private void Judge(Sample sample, Point point, ScoringContext context)
    {
        var rules = context.Rules;
        var run = Run ??= new Run();
        if (run.Length > 0 && Math.Abs(point.Snapshot - run.Last) > LongestPause)
        {
            EndRun(rules);
        }

        var excess = rules.Excess(Baseline!.Surprise(sample, run.Length == 0, rules));
        if (excess <= 0 || IsHabit(sample, rules))
        {
            AddOrdinary(sample, point, context);
            return;
        }

        if (run.Length > 0 && point.IsHigh != run.PeakError > 0 && !rules.Traits.IsTwoSided)
        {
            EndRun(rules);
        }

        run.AddUnusual(sample, Baseline.ErrorOf(sample), point, excess);
        if (excess < Notable)
        {
            // A level that has drifted would otherwise be caught where it is.
            Baseline.Follow(sample, rules);
        }

        Report(point, excess, context);
        if (run.Readings.Count >= LongestRun)
        {
            BeginShift(context);
        }
    }

    private bool IsHabit(Sample sample, SeriesRules rules) =>
        Past!.AreOftenLike(sample.Value - sample.Profile, Baseline!.Level, rules.Tuning.Habit);

    private void AddOrdinary(Sample sample, Point point, ScoringContext context)
    {
        if (Trail > 0)
        {
            Trail--;
            context.Marks?.Add(new Mark(context.Series, MarkKind.Calm, point));
        }

        if (Run!.Length == 0)
        {
            Baseline!.Learn(sample, context.Rules);
            return;
        }

        Run.AddOrdinary(sample, Baseline!.ErrorOf(sample));
        Baseline.Follow(sample, context.Rules);
        if (Run.HasFaded)
        {
            EndRun(context.Rules);
        }
    }

    private void Report(Point point, double excess, ScoringContext context)
    {
        var (traits, tuning) = (context.Rules.Traits, context.Rules.Tuning);
        var repeats = Faults?.CountLike(Run!.PeakError, Run.Length, Seen) ?? 0;
        var weight = traits.WeightOf(point.IsHigh) / (1 + (tuning.Habituation * repeats));
        var score = weight * Run!.Score(Baseline!.Independence, tuning.RunDecay);
        if (context.Marks is null || (score <= tuning.MemberCost && Trail == 0))
        {
            return;
        }

        var isNotable = score >= Notable;
        context.Marks.Add(new Mark(context.Series, MarkKind.Unusual, point)
        {
            Excess = (float)(weight * excess),
            RunScore = (float)score,
            RunFirst = Run.First,
            Lead = isNotable && Trail < Context ? Lead() : null,
        });
        Trail = isNotable ? Context : Math.Max(0, Trail - 1);
    }

    private Point[] Lead()
    {
        var lead = new Point[Math.Min(Context, Seen - SeenBefore)];
        for (var index = 0; index < lead.Length; index++)
        {
            lead[index] = Recent[(Seen - lead.Length + index) % Context];
        }

        return lead;
    }

    /// <summary>Learns the run's readings, unless they were a fault of a kind that is rare in the series.</summary>
    private void EndRun(SeriesRules rules)
    {
        var isFault = Run!.Length > 1 && Run.Score(Baseline!.Independence, rules.Tuning.RunDecay) >= rules.Tuning.Fault;
        foreach (var (sample, error, isUnusual) in Run.Readings)
        {
            if (!isFault || !isUnusual)
            {
                Baseline!.Record(sample, error, rules);
            }
        }

        if (isFault)
        {
            (Faults ??= new FaultHistory()).Add(Run.PeakError, Run.Length, Seen);
        }

        Run.Clear();
    }

    private void BeginShift(ScoringContext context)
    {
        var perDay = IsRhythmic ? context.Calendar.SnapshotsPerDay : 0;
        Shift ??= Shift.Of(Baseline!, Run!.Readings.Count, Seen - SeenBefore, perDay);
        Baseline = Baseline.Of(Run!.Readings.ConvertAll(reading => reading.Sample), context.Rules);
        Run.Clear();
    }

    /// <summary>Sees whether a shifted series is back, or has stayed away for good.</summary>
    /// <returns>Whether the reading is ordinary by the former baseline, and so needs no more judging.</returns>
    private bool FollowShift(int snapshot, Sample sample, ScoringContext context)
    {
        var (shift, rules) = (Shift!, context.Rules);
        var point = shift.Former.Place(snapshot, sample);

        // The former level is not followed, so the series may come back to somewhere near it.
        var isBack = shift.Former.Surprise(sample, isAlone: false, rules) <= rules.Ordinary
            || Math.Abs(point.Value - point.Usual) < 0.2 * Math.Abs(Baseline!.Level - shift.Former.Level);
        shift.Add(isBack);
        var kind = isBack ? MarkKind.Returning : shift.IsAccepted ? MarkKind.Accepted : MarkKind.Lingering;
        if (rules.Traits.WeightOf(Baseline!.Level > shift.Former.Level) == 1)
        {
            context.Marks?.Add(new Mark(context.Series, kind, point));
        }

        Trail = 0;
        if (shift.HasRecovered)
        {
            Baseline = shift.Former;
            Shift = null;
            Run!.Clear();
            Trail = Context;
        }
        else if (kind == MarkKind.Accepted)
        {
            Accept(context);
        }

        return isBack;
    }

    private void Accept(ScoringContext context)
    {
        if (IsRhythmic)
        {
            var change = (float)(Baseline!.Level - Shift!.Former.Level);
            var slots = Shift.Length * context.Calendar.SlotsPerDay / context.Calendar.SnapshotsPerDay;
            Rhythm!.Lift(change, slots, context.Marks is null ? -1 : 1);
            Baseline.Move(-change);
            Run!.Clear();
        }

        Past = new PastValues();
        Shift = null;
    }
}
