using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// Judges the changes of one snapshot against the graph's usual churn: it groups them into regions, reports the heavy
/// ones, follows those that went until they are back, and learns from the rest.
/// </summary>
/// <param name="family">What came and went.</param>
/// <param name="roster">The items as they were before the snapshot.</param>
/// <param name="churn">What is usual.</param>
/// <param name="outages">The losses that are being followed.</param>
/// <param name="history">The snapshots so far.</param>
/// <param name="context">The snapshot.</param>
internal sealed class ChurnJudge(
    Family family, Roster roster, Churn churn, List<Outage> outages, long history, PresenceContext context)
{
    /// <summary>A region that is no incident by itself is passed on from this share of one.</summary>
    private const double Hint = 0.5;

    /// <summary>Links that come do less harm than links that go, so it takes more of them.</summary>
    private const double GainsFactor = 1.5;

    private readonly int snapshot = context.Snapshot;

    /// <summary>The items whose change is an incident, so that its undoing will be none.</summary>
    private readonly List<SeriesName> excused = [];

    /// <summary>The least weight of an incident, however little the graph churns.</summary>
    public double Least { get; } = context.Tuning.LinkThresholdFor(roster.Count);

    /// <summary>The weight that makes a region of losses an incident, by the usual churn.</summary>
    public double LossBar => BarOf(churn.Losses);

    /// <summary>The items that went, each weighted by how steady it had been.</summary>
    public List<WeightedChange> LossesAmong(IReadOnlyList<PresenceChange> changes)
    {
        var weights = changes.Count == 0 ? [] : churn.LossWeights();
        return
        [
            .. NewsAmong(changes, isUp: false)
                .Select(item => new WeightedChange(item, weights[Churn.ClassOf(roster.AgeOf(item, snapshot))])),
        ];
    }

    /// <summary>Judges the snapshot's changes, and then makes them.</summary>
    public void Apply(IReadOnlyList<PresenceChange> changes, List<WeightedChange> losses)
    {
        if (family == Family.Links)
        {
            var weight = churn.GainWeight;
            JudgeGains([.. NewsAmong(changes, isUp: true).Select(item => new WeightedChange(item, weight))]);
        }

        JudgeLosses(losses);
        churn.Expose(roster.CountByAge(snapshot));
        roster.Apply(changes, snapshot, isFirst: false);
        excused.ForEach(roster.Excuse);
        FollowOutages(isBlind: false);
    }

    /// <param name="isBlind">Whether the snapshot is in a gap, which shows nothing new of any outage.</param>
    public void FollowOutages(bool isBlind) => outages.RemoveAll(outage =>
    {
        var absent = Array.FindAll(outage.Items, item => !roster.IsPresent(item));
        var kind = isBlind ? MarkKind.Lingering : outage.KindAt(snapshot, absent.Length);
        var (centre, _, before) = outage.Extent.Centre;
        var now = before - absent.Count(item => item.Source == centre || item.Target == centre);
        if (outage.Ratio(snapshot) is > 0 and var ratio)
        {
            var mark = MarkOf(kind, outage.Extent, now, outage.First, ratio);
            Observe(family == Family.Links ? SignalKind.LinksLost : SignalKind.Silence, outage.Extent, mark, ratio);
        }

        return kind is MarkKind.Calm or MarkKind.Accepted || outage.IsTrivial(snapshot);
    });

    private IEnumerable<SeriesName> NewsAmong(IReadOnlyList<PresenceChange> changes, bool isUp) => changes
        .Where(change => change.IsUp == isUp && !roster.IsExcused(change.Item, snapshot))
        .Select(change => change.Item);

    private double BarOf(Yardstick yardstick) => churn.IsKnown
        ? context.Tuning.ChurnFactor * yardstick.Common(churn.AreFleeting)
        : double.PositiveInfinity;

    /// <summary>The regions of some changes, and the weight that makes one an incident by the usual churn.</summary>
    private (List<ChangeCluster> Regions, double Bar) Weigh(List<WeightedChange> changes, bool isLoss)
    {
        var links = new LinkRegions(changes);
        var regions = changes.Count == 0 ? []
            : isLoss ? links.Find((vertex, _) => roster.DegreeOf(vertex), churn.LossRate)
            : links.Find((vertex, gained) => roster.DegreeOf(vertex) + gained, churn.GainRate);
        var heaviest = regions.Select(region => region.Weight).Append(links.HeaviestVertex).Max();
        var yardstick = isLoss ? churn.Losses : churn.Gains;
        yardstick.MoveTo(snapshot, heaviest, context.Calendar);
        var bar = BarOf(yardstick) * (isLoss ? 1 : GainsFactor);
        yardstick.Remember(heaviest);
        return (regions, bar);
    }

    private void JudgeLosses(List<WeightedChange> losses)
    {
        var (regions, bar) = Weigh(losses, isLoss: true);
        foreach (var (items, weight) in regions)
        {
            // An incident counts as one loss, so that it teaches the churn little.
            var ratio = weight / Math.Max(bar, Least);
            foreach (var item in items)
            {
                churn.CountLoss(roster.AgeOf(item, snapshot), ratio >= 1 ? 1.0 / items.Length : 1);
            }

            if (ratio >= Hint && family != Family.Series)
            {
                BeginOutage(items, weight, bar);
            }
        }
    }

    /// <summary>More losses at the centre of an outage add to it.</summary>
    private void BeginOutage(SeriesName[] items, double weight, double bar)
    {
        var extent = LinkExtent.Of(items, (vertex, _) => roster.DegreeOf(vertex));
        var earlier = outages.Find(outage => outage.Extent.Centre.Name == extent.Centre.Name);
        excused.AddRange(earlier is not null || weight >= bar ? items : []);
        if (earlier is not null)
        {
            earlier.Grow(items, weight, snapshot, roster);
            return;
        }

        outages.Add(new Outage
        {
            IsSilence = family != Family.Links,
            Items = items,
            Extent = extent,
            First = snapshot,
            Grown = snapshot,
            Deadline = snapshot + Shift.WaitAfter(history),
            Weight = weight,
            Bar = bar,
            Least = Least,
        });
    }

    private void JudgeGains(List<WeightedChange> gains)
    {
        var (regions, bar) = Weigh(gains, isLoss: false);
        foreach (var (items, weight) in regions)
        {
            var ratio = weight / Math.Max(bar, Least);
            churn.CountGains(ratio >= 1 ? 1 : items.Length);

            // A first snapshot may be a partial one, which the second completes.
            if (ratio >= Hint && history > 2)
            {
                var extent = LinkExtent.Of(items, (vertex, _) => roster.DegreeOf(vertex));
                var mark =
                    MarkOf(MarkKind.Unusual, extent, extent.Centre.Before + extent.Centre.Changed, snapshot, ratio);
                Observe(SignalKind.LinksGained, extent, mark, ratio);
                excused.AddRange(ratio >= 1 ? items : []);
            }
        }
    }

    /// <summary>
    /// A mark of how many links a region's centre has now. The band is a change half as large as an incident.
    /// </summary>
    private Mark MarkOf(MarkKind kind, LinkExtent extent, int now, int first, double ratio)
    {
        var before = extent.Centre.Before;
        var score = context.ScoreOf(ratio);
        var ordinary = (float)(extent.Centre.Changed / Math.Max(1, ratio) / 2);
        var point = new Point(snapshot, now, before, Math.Max(0, before - ordinary), before + ordinary);
        return new Mark(0, kind, point)
        {
            Excess = score,
            RunScore = score,
            RunFirst = first,
            Lead = [point with { Snapshot = first - 1, Value = before }],
        };
    }

    private void Observe(SignalKind kind, LinkExtent extent, Mark mark, double ratio)
    {
        var metric = kind == SignalKind.Silence ? Observation.Rows : Observation.Links;
        var key = new SignalKey(kind, new SeriesName(metric, extent.Centre.Name, null));
        context.Observations.Add(new Observation(key, mark) { Extent = extent, Ratio = ratio });
    }
}
