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
internal sealed record PresenceContext(int Snapshot, Calendar Calendar, Tuning Tuning, List<Observation> Observations);

/// <summary>
/// Judges what comes and goes in each snapshot against the graph's usual churn. It first asks whether the snapshot is a
/// gap, and otherwise groups the changes into regions and follows the large ones.
/// </summary>
[MemoryPackable]
internal sealed partial class PresenceTracker(Family family)
{
    /// <summary>The snapshots after which incidents are kept out of the usual churn.</summary>
    private const int LeastHistory = 4;

    /// <summary>Short of all rows, a gap lacks at least so many.</summary>
    private const int LeastMissing = 5;

    /// <summary>What changed over a longer gap is not judged, as it is the churn of many snapshots.</summary>
    private const int LongestBridge = 3;

    /// <summary>A region that is no incident by itself is passed on from this share of one.</summary>
    private const double Hint = 0.5;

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
    private Queue<Point> RecentRows { get; init; } = new();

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
        if (Gap is { } gap)
        {
            gap.Hold(changes);
            if (!ContinueGap(gap, context))
            {
                Gap = null;
                Bridge(gap, context);
            }

            return;
        }

        var losses = Losses(changes, context.Snapshot);
        if (FindGap(losses, context) is { } found)
        {
            Gap = found;
            found.Hold(changes);
            ContinueGap(found, context);
            return;
        }

        Judge(changes, losses, context);
    }

    private static double Score(double ratio, PresenceContext context, int rows) =>
        context.Tuning.ThresholdFor(rows) * (ratio < 1 ? ratio : Math.Sqrt(ratio));

    /// <summary>The least weight of an incident.</summary>
    private double Least(PresenceContext context) => context.Tuning.ThresholdFor(Roster.Count) + 1;

    private List<WeightedChange> Losses(IReadOnlyList<PresenceChange> changes, int snapshot)
    {
        var weights = changes.Count == 0 ? [] : Churn.LossWeights();
        return
        [
            .. changes.Where(change => !change.IsUp && !Roster.IsExcused(change.Item, snapshot)).Select(change =>
                new WeightedChange(change.Item, weights[Churn.ClassOf(Roster.AgeOf(change.Item, snapshot))])),
        ];
    }

    private Gap? FindGap(List<WeightedChange> losses, PresenceContext context)
    {
        var weight = losses.Sum(loss => loss.Weight);
        Churn.AllLosses.MoveTo(context.Snapshot, weight, context.Calendar);
        Churn.AllLosses.Remember(weight);
        if (Churn.Snapshots < LeastHistory || Rows > Gap.Remaining * Roster.Count || losses.Count == 0)
        {
            return null;
        }

        var usual = Math.Min(Roster.Count, Churn.Rows.Expected?.Low ?? Churn.Rows.Quantile(0.1));
        var bar = Math.Max(Least(context), context.Tuning.ChurnFactor * Churn.AllLosses.Common());
        var isTotal = Rows == 0 && usual >= 1 && (weight >= bar || Churn.Rows.Quantile(0) > 0 && Churn.LossRate < 0.05);
        var isLarge = Rows <= Gap.Remaining * usual && weight >= bar && losses.Count >= LeastMissing;
        if (!isTotal && !(isLarge && AreScattered(losses)))
        {
            return null;
        }

        var regionBar = Math.Max(Least(context), context.Tuning.ChurnFactor * Churn.Losses.Common());
        return new Gap
        {
            First = context.Snapshot,
            Usual = Roster.Count,
            Deadline = context.Snapshot + Shift.WaitAfter(History),
            Ratio = Math.Max(1, weight / regionBar),
        };
    }

    /// <summary>
    /// Whether many losses look like missing data. Single readings also lack for good reasons, as a latency does without
    /// requests, so of series it takes more, or nearly all of one metric.
    /// </summary>
    private bool AreScattered(List<WeightedChange> losses) => family switch
    {
        Family.Links => new LinkRegions(losses).AreScattered(Roster.DegreeOf, (double)losses.Count / Roster.Count),
        Family.Vertices => true,
        _ => 3 * losses.Count >= Roster.Count || Roster.Present.CountBy(series => series.Metric).Any(metric =>
            losses.Count(loss => loss.Item.Metric == metric.Key) >= Math.Max(LeastMissing, 0.9 * metric.Value)),
    };

    /// <summary>Reports the snapshot as one of a gap or as its end, and returns whether the gap goes on.</summary>
    private bool ContinueGap(Gap gap, PresenceContext context)
    {
        var usual = Math.Min(gap.Usual, Churn.Rows.Expected?.Low ?? gap.Usual);
        var isShort = context.Snapshot == gap.First || (usual >= 1 && Rows <= (0.05 + Gap.Remaining) * usual);
        var kind = !isShort ? MarkKind.Calm
            : Rows > 0 && context.Snapshot >= gap.Deadline ? MarkKind.Accepted
            : MarkKind.Unusual;
        var score = (float)Score(gap.Ratio, context, gap.Usual);
        var mark = new Mark(0, kind, RowsPoint(context.Snapshot, gap.Usual))
        {
            Excess = score * (1 - ((float)Rows / gap.Usual)),
            RunScore = score,
            RunFirst = gap.First,
            Lead = context.Snapshot == gap.First ? [.. RecentRows] : null,
        };
        context.Observations.Add(new(new(SignalKind.Gap, new SeriesName(Observation.Rows, $"{family}", null)), mark) { Ratio = gap.Ratio });
        if (kind == MarkKind.Accepted)
        {
            Churn.Rows.Forget();
        }

        FollowOutages(context, isBlind: true);
        return kind == MarkKind.Unusual;
    }

    private Point RowsPoint(int snapshot, int usual) =>
        new(snapshot, Rows, usual, (float)(Gap.Remaining * usual), (float)(usual / Gap.Remaining));

    /// <summary>Applies what changed over a gap.</summary>
    private void Bridge(Gap gap, PresenceContext context)
    {
        var changes = gap.Changes();
        if (context.Snapshot - gap.First <= LongestBridge && Rows > Gap.Remaining * gap.Usual)
        {
            Judge(changes, Losses(changes, context.Snapshot), context);
        }
        else
        {
            Roster.Apply(changes, context.Snapshot, isFirst: false);
        }
    }

    private void Judge(IReadOnlyList<PresenceChange> changes, List<WeightedChange> losses, PresenceContext context)
    {
        const int RowsShown = 12;
        var snapshot = context.Snapshot;
        var gainWeight = Churn.GainWeight;
        List<WeightedChange> gains = family != Family.Links ? [] :
        [
            .. changes.Where(change => change.IsUp && !Roster.IsExcused(change.Item, snapshot))
                .Select(change => new WeightedChange(change.Item, gainWeight)),
        ];
        var (lost, gained) = (JudgeLosses(losses, context), JudgeGains(gains, context));
        Churn.Expose(Roster.CountByAge(snapshot));
        Churn.Rows.Remember(Rows);
        RecentRows.Enqueue(RowsPoint(snapshot, Math.Max(Rows, Roster.Count)));
        if (RecentRows.Count > RowsShown)
        {
            RecentRows.Dequeue();
        }

        Roster.Apply(changes, snapshot, isFirst: false);
        lost.ForEach(Roster.Excuse);
        gained.ForEach(Roster.Excuse);
        FollowOutages(context, isBlind: false);
    }

    /// <summary>The regions of some changes, and the weight that makes one an incident by the usual churn.</summary>
    private (List<ChangeCluster> Regions, double Bar) Weigh(
        List<WeightedChange> changes, bool isLoss, PresenceContext context)
    {
        var yardstick = isLoss ? Churn.Losses : Churn.Gains;
        var links = new LinkRegions(changes);
        var regions = changes.Count == 0 ? [] : links.Find(
            (vertex, changed) => Roster.DegreeOf(vertex) + (isLoss ? 0 : changed),
            isLoss ? Churn.LossRate : Churn.GainRate);
        var heaviest = Math.Max(links.HeaviestVertex, regions.Count == 0 ? 0 : regions.Max(region => region.Weight));
        yardstick.MoveTo(context.Snapshot, heaviest, context.Calendar);
        var bar = Churn.Snapshots < LeastHistory || family == Family.Series ? double.PositiveInfinity
            : regions.Count == 0 ? 0
            : context.Tuning.ChurnFactor * yardstick.Common();
        yardstick.Remember(heaviest);
        return (regions, bar);
    }

    /// <summary>Begins an outage for each heavy region, and returns the items of those that are incidents.</summary>
    private List<SeriesName> JudgeLosses(List<WeightedChange> losses, PresenceContext context)
    {
        var (regions, bar) = Weigh(losses, isLoss: true, context);
        var (least, excused) = (Least(context), new List<SeriesName>());
        foreach (var (items, weight) in regions)
        {
            // An incident counts as one loss, so that it teaches the churn little.
            var isIncident = weight >= Math.Max(bar, least);
            foreach (var item in items)
            {
                Churn.CountLoss(Roster.AgeOf(item, context.Snapshot), isIncident ? 1.0 / items.Length : 1);
            }

            if (weight >= Hint * Math.Max(bar, least))
            {
                Begin(items, weight, bar, context);
                excused.AddRange(weight >= bar ? items : []);
            }
        }

        return excused;
    }

    /// <summary>More losses at the centre of an outage add to it.</summary>
    private void Begin(SeriesName[] items, double weight, double bar, PresenceContext context)
    {
        var extent = LinkExtent.Of(items, (vertex, _) => Roster.DegreeOf(vertex));
        if (Outages.Find(outage => outage.Extent.Centre.Name == extent.Centre.Name) is { } earlier)
        {
            var before = earlier.Extent.Core.ToDictionary(vertex => vertex.Name, vertex => vertex.Before);
            earlier.Items = [.. earlier.Items.Union(items).Order(SeriesName.Order)];
            earlier.Extent = LinkExtent.Of(
                earlier.Items, (vertex, changed) => Math.Max(changed, before.GetValueOrDefault(vertex, Roster.DegreeOf(vertex))));
            earlier.Weight += weight;
            earlier.Grown = context.Snapshot;
            return;
        }

        Outages.Add(new Outage
        {
            Kind = family == Family.Links ? SignalKind.LinksLost : SignalKind.Silence,
            Items = items,
            Extent = extent,
            First = context.Snapshot,
            Grown = context.Snapshot,
            Deadline = context.Snapshot + Shift.WaitAfter(History),
            Weight = weight,
            Bar = bar,
            Least = Least(context),
        });
    }

    /// <summary>Reports each heavy region of new links, and returns the items of those that are incidents.</summary>
    private List<SeriesName> JudgeGains(List<WeightedChange> gains, PresenceContext context)
    {
        var (regions, bar) = Weigh(gains, isLoss: false, context);
        var excused = new List<SeriesName>();
        foreach (var (items, weight) in regions)
        {
            var ratio = weight / Math.Max(bar, Least(context));
            Churn.CountGains(ratio >= 1 ? 1 : items.Length);

            // A first snapshot may be a partial one, which the second completes.
            if (ratio >= Hint && History > 2)
            {
                var extent = LinkExtent.Of(items, (vertex, _) => Roster.DegreeOf(vertex));
                var before = extent.Centre.Before;
                var now = before + extent.Centre.Changed;
                Observe(SignalKind.LinksGained, extent, MarkKind.Unusual, new(context.Snapshot, now, before, before, before), ratio, context.Snapshot, context);
                excused.AddRange(ratio >= 1 ? items : []);
            }
        }

        return excused;
    }

    /// <param name="context">The snapshot.</param>
    /// <param name="isBlind">Whether it is in a gap, which shows nothing new of any outage.</param>
    private void FollowOutages(PresenceContext context, bool isBlind)
    {
        var snapshot = context.Snapshot;
        Outages.RemoveAll(outage =>
        {
            var absent = Array.FindAll(outage.Items, item => !Roster.IsPresent(item));
            var kind = isBlind ? MarkKind.Lingering : outage.KindAt(snapshot, absent.Length);
            var (centre, _, before) = outage.Extent.Centre;
            var down = absent.Count(item => item.Source == centre || item.Target == centre);
            var point = new Point(snapshot, before - down, before, before, before);
            if (outage.Ratio(snapshot) > 0)
            {
                Observe(outage.Kind, outage.Extent, kind, point, outage.Ratio(snapshot), outage.First, context);
            }

            return kind is MarkKind.Calm or MarkKind.Accepted || outage.IsTrivial(snapshot);
        });
    }

    private void Observe(
        SignalKind kind, LinkExtent extent, MarkKind state, Point point, double ratio, int first, PresenceContext context)
    {
        var name = new SeriesName(kind == SignalKind.Silence ? Observation.Rows : Observation.Links, extent.Centre.Name, null);
        var score = (float)Score(ratio, context, Roster.Count);
        var mark = new Mark(0, state, point)
        {
            Excess = score,
            RunScore = score,
            RunFirst = first,
            Lead = [point with { Snapshot = first - 1, Value = point.Usual }],
        };
        context.Observations.Add(new Observation(new SignalKey(kind, name), mark) { Extent = extent, Ratio = ratio });
    }
}
