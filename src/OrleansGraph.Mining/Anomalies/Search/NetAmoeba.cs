namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Algorithm 4.1: from the best seed, take turns at the best interval for the subgraph and the best subgraph for the
/// interval. Where that stalls, move an end of the interval. Every step must gain, so the search ends.
/// </summary>
internal sealed class NetAmoeba(DynamicNetwork network, Seeds seeds) : IRegionSearch
{
    private static readonly (int First, int Last)[] Nudges = [(0, 1), (-1, 0), (1, 0), (0, -1), (1, 1), (-1, -1)];

    private readonly IntervalSolver solver = new(network);

    public Region? Find(CancellationToken cancellation)
    {
        if (seeds.Best() is not var (member, snapshot))
        {
            return null;
        }

        // A seed stands for a subgraph and for a run, and either may be the way to its region.
        var inSpace = Climb(seeds.Around(member, snapshot).Members, snapshot, cancellation);
        var inTime = Climb([member], snapshot, cancellation);
        return Trimming.Trim(inTime.Score > inSpace.Score ? inTime : inSpace, network);
    }

    public void Erase(Region region)
    {
        network.Erase(region);
        seeds.Update(region);
        solver.Forget(region);
    }

    private Region Climb(int[] members, int snapshot, CancellationToken cancellation)
    {
        var (first, last) = MaxScoreSubsequence.Containing(network.SeriesOf(members), snapshot);
        var region = network.RegionOf(members, first, last);
        while ((Reshape(region, 1, (0, 0), cancellation) ?? Retime(region) ?? Nudge(region, cancellation)) is { } next)
        {
            region = next;
        }

        return region;
    }

    private Region? Retime(Region region)
    {
        var (first, last) = MaxScoreSubsequence.Of(network.SeriesOf(region.Members));
        var retimed = network.RegionOf(region.Members, first, last);
        return Subgraph.Gains(retimed.Score, region.Score) ? retimed : null;
    }

    /// <summary>Tries steps of one snapshot, and for a long region first those of a quarter of its length.</summary>
    private Region? Nudge(Region region, CancellationToken cancellation) =>
        new[] { Math.Max(1, (region.Last - region.First + 1) / 4), 1 }.Distinct()
            .SelectMany(stride => Nudges.Select(nudge => Reshape(region, stride, nudge, cancellation)))
            .FirstOrDefault(better => better is not null);

    private Region? Reshape(Region region, int stride, (int First, int Last) nudge, CancellationToken cancellation)
    {
        var (first, last) = (region.First + (stride * nudge.First), region.Last + (stride * nudge.Last));
        var fits = first >= 0 && first <= last && last < network.Snapshots;
        var found = fits ? solver.Solve(first, last, region.Score, cancellation) : null;
        return found is not null && Subgraph.Gains(found.Score, region.Score) ? found : null;
    }
}
