using System.Runtime.CompilerServices;
using MemoryPack;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>What the scoring of one series needs besides its own state.</summary>
/// <param name="Series">The number of the series.</param>
/// <param name="Rules">Those of its metric.</param>
/// <param name="Calendar">The snapshots.</param>
/// <param name="Marks">Where its marks go. It is null in a rehearsal, which goes backwards in time.</param>
internal sealed record ScoringContext(int Series, SeriesRules Rules, Calendar Calendar, List<Mark>? Marks);

/// <summary>
/// Scores the readings of one series against its own past, one at a time and in bounded state. It needs no other
/// series, so series can be scored anywhere and in any order. It gathers the first readings, looks for a rhythm, and
/// hands each reading with what the rhythm expects of it to a <see cref="FaultFinder"/>.
/// </summary>
[MemoryPackable]
internal sealed partial class SeriesScorer
{
    private const int ShortestRehearsal = 256;

    /// <summary>The first readings, and their moments, until there are enough to judge by.</summary>
    [MemoryPackInclude]
    private List<(Reading Reading, double Moment)>? Early { get; set; } = [];

    /// <summary>All that is kept of a series that has only ever had one value, as most counts of errors have.</summary>
    [MemoryPackInclude]
    private (float Value, int Count, int InRow) Constant { get; set; }

    [MemoryPackInclude]
    private FaultFinder? Finder { get; set; }

    [MemoryPackInclude]
    private Rhythm? Rhythm { get; set; }

    /// <summary>The readings since a better rhythm was found. They will make the baseline that goes with it.</summary>
    [MemoryPackInclude]
    private List<Sample>? Relearning { get; set; }

    /// <summary>The rhythm against which the baseline was made.</summary>
    [MemoryPackInclude]
    private RhythmModel Learnt { get; set; }

    /// <summary>The snapshot of the latest reading.</summary>
    [MemoryPackInclude]
    private int? Latest { get; set; }

    /// <summary>Whether its readings are judged against a rhythm.</summary>
    [MemoryPackIgnore]
    public bool IsRhythmic => Learnt != RhythmModel.Flat;

    /// <summary>
    /// Learns from the first readings of a file, so that they too can be judged. It goes backwards, and so ends at the
    /// level with which the file starts. Without a rhythm to learn, it spares the end of the file.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rehearse(ReadOnlySpan<Reading> readings, ScoringContext context)
    {
        var silent = context with { Marks = null };
        if (!HasRhythm(readings, context))
        {
            var share = (int)(context.Rules.Tuning.RehearsalShare * context.Calendar.Count);
            readings = WithCalmEnd(
                readings[..Math.Min(readings.Length, Math.Clamp(share, ShortestRehearsal, Calendar.LeastMemory))]);
        }

        for (var index = readings.Length - 1; index >= 0; index--)
        {
            Add(readings[index], silent);
        }

        Finder?.Rewind(IsRhythmic ? Rhythm : null, silent);
        Constant = Constant with { InRow = 0 };
    }

    /// <summary>Judges the next readings, which are ascending.</summary>
    /// <returns>The scorer to go on with. It is a new one if the series was silent for long.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SeriesScorer AddAll(ReadOnlySpan<Reading> readings, ScoringContext context)
    {
        var scorer = this;
        foreach (var reading in readings)
        {
            scorer = scorer.IsStaleAt(reading.Snapshot, context.Calendar) ? new SeriesScorer() : scorer;
            scorer.Add(reading, context);
            scorer.Latest = reading.Snapshot;
        }

        return scorer;
    }

    /// <summary>Whether the series has been silent for so long that its past says nothing any more.</summary>
    public bool IsStaleAt(int snapshot, Calendar calendar) => snapshot - Latest > calendar.Memory;

    /// <summary>A rehearsal warms up on its last readings, so a fault among them would become what is usual.</summary>
    private static ReadOnlySpan<Reading> WithCalmEnd(ReadOnlySpan<Reading> readings)
    {
        const float Far = 10;
        if (readings.Length < 4 * Tuning.WarmUp)
        {
            return readings;
        }

        var values = Array.ConvertAll(readings.ToArray(), reading => reading.Value);
        float[] sorted = [.. values];
        Array.Sort(sorted);
        var median = Quantiles.OfSorted(sorted, 0.5);
        var limit = Far * (Quantiles.OfSorted(sorted, 0.75) - Quantiles.OfSorted(sorted, 0.25));
        for (var end = values.Length; limit > 0 && 2 * end > values.Length; end--)
        {
            if (values[(end - Tuning.WarmUp)..end].Count(value => Math.Abs(value - median) > limit) < Tuning.WarmUp / 3)
            {
                return readings[..end];
            }
        }

        return readings;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasRhythm(ReadOnlySpan<Reading> readings, ScoringContext context)
    {
        var (calendar, rhythm) = (context.Calendar, new Rhythm());
        for (var index = readings.Length - 1; index >= 0 && calendar.SlotsPerDay > 0 && !rhythm.IsRhythmic; index--)
        {
            var moment = calendar.SlotOf(readings[index].Snapshot);
            if (!rhythm.Holds(moment))
            {
                rhythm.MoveTo(moment, calendar, context.Rules.Season, mayChange: true);
            }

            rhythm.Take(moment, readings[index].Value);
        }

        return rhythm.IsRhythmic;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Reading reading, ScoringContext context)
    {
        if (Finder is null && !Begin(reading, context))
        {
            return;
        }

        var sample = Rhythm is null ? new Sample(reading.Value) : Observe(reading, context);
        Finder!.Add(reading.Snapshot, sample, IsRhythmic ? Rhythm : null, context);
    }

    /// <summary>Takes a reading of a series that is new or has been constant. Returns whether to judge it.</summary>
    private bool Begin(Reading reading, ScoringContext context)
    {
        if (Early is not null)
        {
            WarmUp(reading, context);
            return false;
        }

        var (value, count, inRow) = Constant;
        if (reading.Value == value)
        {
            inRow = reading.Snapshot - 1 == Latest ? inRow + 1 : 1;
            Constant = (value, Math.Min(count + 1, FaultFinder.LongestHistory), inRow);
            return false;
        }

        Rhythm = context.Calendar.SlotsPerDay > 0 ? new Rhythm() : null;
        Finder = FaultFinder.OfConstant(value, count, Latest - inRow + 1, Latest, context.Rules);
        return true;
    }

    private void WarmUp(Reading reading, ScoringContext context)
    {
        if (context.Rules.Traits.Counts && reading.Value > 0)
        {
            context.Marks?.Add(new(context.Series, MarkKind.Newcomer, new(reading.Snapshot, reading.Value, 0, 0, 0)));
        }

        var early = Early!;
        early.Add((reading, context.Calendar.SlotOf(reading.Snapshot)));
        if (early.Count < Tuning.WarmUp)
        {
            return;
        }

        Early = null;
        if (early.TrueForAll(other => other.Reading.Value == reading.Value))
        {
            Constant = (reading.Value, early.Count, 1);
            return;
        }

        Rhythm = context.Calendar.SlotsPerDay > 0 ? new Rhythm() : null;
        foreach (var ((_, value), moment) in Rhythm is null ? [] : early)
        {
            Rhythm!.MoveTo(moment, context.Calendar, season: null, mayChange: false);
            Rhythm.Take(moment, value);
        }

        Finder = FaultFinder.Of(early.ConvertAll(other => other.Reading), context.Rules);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Sample Observe(Reading reading, ScoringContext context)
    {
        var moment = context.Calendar.SlotOf(reading.Snapshot);
        if (!Rhythm!.Holds(moment))
        {
            Rhythm.MoveTo(moment, context.Calendar, context.Rules.Season, mayChange: Finder!.IsCalm);
            if (Rhythm.Model != Learnt && (!IsRhythmic || Rhythm.FarOutdoes(Learnt)))
            {
                Relearning ??= [];
            }
        }

        var sample = Rhythm.Take(moment, reading.Value);
        if (Relearning is not null)
        {
            Relearn(sample, context);
        }

        return IsRhythmic ? sample : new Sample(reading.Value);
    }

    /// <summary>Gathers half a day of readings against a new rhythm, which then make the baseline.</summary>
    private void Relearn(Sample sample, ScoringContext context)
    {
        var wanted = Math.Clamp(context.Calendar.SnapshotsPerDay / 2, 24, 128);
        Relearning!.RemoveRange(0, Relearning.Count >= wanted ? 1 : 0);
        Relearning.Add(sample);
        if (Relearning.Count >= wanted && Finder!.IsCalm)
        {
            Finder.StartFrom(Relearning, context.Rules);
            Relearning = null;
            Learnt = Rhythm!.Model;
        }
    }
}
