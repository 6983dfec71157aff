using MemoryPack;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>What a <see cref="PresenceTracker"/> follows.</summary>
internal enum Family : byte
{
    /// <summary>Links.</summary>
    Links,

    /// <summary>Vertices, each present while it has any reading.</summary>
    Vertices,

    /// <summary>The series at vertices. Only gaps are sought, as when one metric's exporter stops.</summary>
    Series,
}

/// <summary>One snapshot, and where its observations go.</summary>
/// <param name="Snapshot">The snapshot.</param>
/// <param name="Calendar">Its span.</param>
/// <param name="Tuning">The constants.</param>
/// <param name="Threshold">The evidence that opens an incident, to which that of links is scaled.</param>
/// <param name="Observations">Where they go.</param>
internal sealed record PresenceContext(
    int Snapshot, Calendar Calendar, Tuning Tuning, double Threshold, List<Observation> Observations)
{
    /// <summary>The evidence of a change that makes an incident so many times over.</summary>
    public float ScoreOf(double ratio) => (float)(Threshold * (ratio < 1 ? ratio : Math.Sqrt(ratio)));
}

/// <summary>
/// Follows what comes and goes in each snapshot. It asks whether the snapshot is a gap, and only otherwise lets its
/// changes be judged and learnt from.
/// </summary>
[MemoryPackable]
internal sealed partial class PresenceTracker(Family family)
{
    /// <summary>Short of all rows, a gap lacks at least so many.</summary>
    private const int LeastMissing = 3;

    /// <summary>What changed over a longer gap is not judged, as it is the churn of many snapshots.</summary>
    private const int LongestBridge = 3;

    public Family Family => family;

    public Roster Roster { get; init; } = new();

    public Churn Churn { get; init; } = new();

    /// <summary>The items that are present, in a gap too.</summary>
    public int Rows { get; private set; }

    [MemoryPackInclude]
    private Gap? Gap { get; set; }

    [MemoryPackInclude]
    private List<Outage> Outages { get; init; } = [];

    /// <summary>The snapshots since the first that had rows.</summary>
    [MemoryPackInclude]
    private long History { get; set; }

    [MemoryPackInclude]
    private RecentPoints RecentRows { get; init; } = new();

    [MemoryPackIgnore]
    public bool IsInGap => Gap is not null;

    [MemoryPackIgnore]
    public IEnumerable<SeriesName> Present => Gap?.Present(Roster.Present) ?? Roster.Present;

    /// <summary>Takes in the changes of the next snapshot, which are in order of their names.</summary>
    public void Add(IReadOnlyList<PresenceChange> changes, PresenceContext context)
    {
        Rows += changes.Sum(change => change.IsUp ? 1 : -1);
        if (History == 0)
        {
            Roster.Apply(changes, context.Snapshot, isFirst: true);
            History = Rows > 0 ? 1 : 0;
            return;
        }

        History++;
        Churn.Rows.MoveTo(context.Snapshot, Rows, context.Calendar);
        var judge = new ChurnJudge(family, Roster, Churn, Outages, History, context);
        var losses = Gap is null ? judge.LossesAmong(changes) : [];
        Gap ??= FindGap(losses, judge, context);
        if (Gap is not { } gap)
        {
            Accept(changes, losses, judge, context);
            return;
        }

        gap.Hold(changes);
        if (ContinueGap(gap, context))
        {
            judge.FollowOutages(isBlind: true);
            return;
        }

        Gap = null;
        changes = gap.Changes();
        if (context.Snapshot - gap.First <= LongestBridge && Rows > Gap.Remaining * gap.Usual)
        {
            Accept(changes, judge.LossesAmong(changes), judge, context);
        }
        else
        {
            Roster.Apply(changes, context.Snapshot, isFirst: false);
            judge.FollowOutages(isBlind: false);
        }
    }

    private Gap? FindGap(List<WeightedChange> losses, ChurnJudge judge, PresenceContext context)
    {
        var weight = losses.Sum(loss => loss.Weight);
        Churn.AllLosses.MoveTo(context.Snapshot, weight, context.Calendar);
        var bar = Math.Max(judge.Least, context.Tuning.ChurnFactor * Churn.AllLosses.Common(isBursty: false));
        Churn.AllLosses.Remember(weight);
        if (!Churn.IsKnown || Rows > Gap.Remaining * Roster.Count || Roster.Count == 0)
        {
            return null;
        }

        // The quiet hours of a rhythm are no gap, and neither are those that are common before one is found.
        var usual = Math.Min(Roster.Count, Churn.Rows.Expected?.Low ?? Churn.Rows.Recent.Quantile(0.1));
        var isFirstEmpty = Churn.Rows.Recent.Quantile(0) > 0 && (usual >= 10 || !Churn.AreFleeting);
        var isTotal = Rows == 0 && usual >= 1 && (weight >= bar || isFirstEmpty);
        var isLarge = Rows <= Gap.Remaining * usual && weight >= bar && losses.Count >= LeastMissing;
        return !isTotal && !(isLarge && AreScattered(losses)) ? null : new Gap
        {
            First = context.Snapshot,
            Usual = Roster.Count,
            Deadline = context.Snapshot + Shift.WaitAfter(History),
            Ratio = Math.Max(1, weight / Math.Max(judge.Least, judge.LossBar)),
        };
    }

    /// <summary>
    /// Whether many losses look like missing data. Single readings also lack for good reasons, as a latency does
    /// without requests, so of series it takes more, or nearly all of one metric.
    /// </summary>
    private bool AreScattered(List<WeightedChange> losses) => family switch
    {
        Family.Links => new LinkRegions(losses).AreScattered(Roster.DegreeOf, (double)losses.Count / Roster.Count),
        Family.Vertices => true,
        _ => losses.Exists(loss => loss.Item.Source != losses[0].Item.Source)
            && (3 * losses.Count >= Roster.Count || LackAMetric(losses)),
    };

    private bool LackAMetric(List<WeightedChange> losses)
    {
        var present = Roster.Present.CountBy(series => series.Metric).ToDictionary();
        return losses.CountBy(loss => loss.Item.Metric)
            .Any(lost => lost.Value >= Math.Max(LeastMissing, 0.9 * present[lost.Key]));
    }

    /// <summary>Reports the snapshot as one of a gap or as its end, and returns whether the gap goes on.</summary>
    private bool ContinueGap(Gap gap, PresenceContext context)
    {
        var usual = Math.Min(gap.Usual, Churn.Rows.Expected?.Low ?? gap.Usual);
        var isShort = context.Snapshot == gap.First || (usual >= 1 && Rows <= (0.05 + Gap.Remaining) * usual);
        var kind = !isShort ? MarkKind.Calm
            : Rows > 0 && context.Snapshot >= gap.Deadline ? MarkKind.Accepted
            : MarkKind.Unusual;
        var score = context.ScoreOf(gap.Ratio);
        var mark = new Mark(0, kind, RowsPoint(context.Snapshot, gap.Usual))
        {
            Excess = score * (1 - ((float)Rows / gap.Usual)),
            RunScore = score,
            RunFirst = gap.First,
            Lead = context.Snapshot == gap.First ? RecentRows.ToArray() : null,
        };
        var key = new SignalKey(SignalKind.Gap, new SeriesName(ModelJson.NameOf(family), "", null));
        context.Observations.Add(new Observation(key, mark) { Ratio = gap.Ratio });
        if (kind == MarkKind.Accepted)
        {
            Churn.Rows.Recent.Clear();
        }

        return kind == MarkKind.Unusual;
    }

    private Point RowsPoint(int snapshot, int usual) =>
        new(snapshot, Rows, usual, (float)(Gap.Remaining * usual), (float)(usual / Gap.Remaining));

    /// <summary>Takes a snapshot as a whole one.</summary>
    private void Accept(
        IReadOnlyList<PresenceChange> changes, List<WeightedChange> losses, ChurnJudge judge, PresenceContext context)
    {
        Churn.Rows.Remember(Rows);
        RecentRows.Add(RowsPoint(context.Snapshot, Math.Max(Rows, Roster.Count)));
        judge.Apply(changes, losses);
    }
}
