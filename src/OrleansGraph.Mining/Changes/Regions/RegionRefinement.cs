using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Turns associated regions into events, each reported once. This goes beyond the paper. A window whose border cuts
/// through an outage sees only its failure or its recovery, mixed with whatever else changed then, and association
/// leaves such echoes as regions of their own. An edge with one unrelated blip drops out of its region.
/// </summary>
/// <remarks>
/// The regions that explain most go first, and claim their changes. A later one keeps only what is still free. Under
/// single linkage, a region then takes in the touching edges and regions that make the same changes.
/// </remarks>
/// <param name="graph">The graph.</param>
/// <param name="changes">Its changes.</param>
/// <param name="options">Resolved options.</param>
/// <param name="span">The snapshots that are not settled. No later one is looked at.</param>
internal sealed class RegionRefinement(TemporalGraph graph, ChangeIndex changes, ChangesOptions options, Window span)
    : IDisposable
{
    private readonly ChangeClaims claims = new(changes, span.Last);
    private readonly int window = Math.Min(options.Window, span.Last + 1);
    private readonly EdgeMetric metric = new(options, Math.Min(options.Window, span.Last + 1), unions: 1);
    private readonly List<Region> events = [];
    private Dictionary<int, int> mergedInto = [];

    /// <summary>After <see cref="Refine"/>, the changes that its events explain.</summary>
    public List<(int Edge, Change Change, int Claimant)> Claims => claims.Unsettled;

    /// <summary>The event that a claimant is, or that took it in.</summary>
    public Region EventOf(int claimant) => events[mergedInto.GetValueOrDefault(claimant, claimant)];

    public void Dispose() => claims.Dispose();

    /// <param name="associated">The regions that are not settled.</param>
    /// <param name="settled">The changes that the settled ones explain.</param>
    /// <param name="cancellation">Stops the work.</param>
    public List<Region> Refine(
        List<Region> associated, IEnumerable<(int Edge, Change Change)> settled, CancellationToken cancellation)
    {
        var candidates = associated
            .Where(region => region.Edges.Count > 1)
            .Select(region => (Region: region, Core: CoreOf(region)))
            .OrderByDescending(candidate => Evidence(candidate.Core ?? candidate.Region))
            .ThenBy(candidate => candidate.Region.Origin)
            .ToList();

        // The order comes first, so that it does not depend on what happens to be settled.
        foreach (var (edge, change) in settled)
        {
            claims.Claim(edge, [change], ChangeClaims.Settled);
        }

        foreach (var (region, core) in candidates)
        {
            cancellation.ThrowIfCancellationRequested();
            if (core is null)
            {
                AdmitUnlessEcho(region);
            }
            else if (CoreOf(region) is { Edges.Count: > 1 } left)
            {
                left.Edges.ForEach(edge => claims.Claim(edge, left.Signature, events.Count));
                events.Add(left with { Lifetime = Around(left.Signature) });
            }
        }

        if (options is { Linkage: Linkage.Single, Method: not CombinationMethod.TimeOnly } && metric.Reach > 0)
        {
            var growth = new RegionGrowth(graph, changes, claims, events, span);
            for (var number = 0; number < events.Count; number++)
            {
                cancellation.ThrowIfCancellationRequested();
                growth.Grow(number);
            }

            mergedInto = growth.MergedInto;
        }

        foreach (var lone in options.MinSize == 1 ? LoneEdges() : [])
        {
            claims.Claim(lone.Edges[0], lone.Signature, events.Count);
            events.Add(lone);
        }

        return events.FindAll(region => region.Edges.Count > 0);
    }

    /// <summary>
    /// The changes that a region saves telling one by one. A single change counts half, because that is what a window's
    /// border shows of any event.
    /// </summary>
    private static long Evidence(Region region) =>
        (region.Edges.Count - 1L) * (region.Signature.Length > 1 ? 2 * region.Signature.Length : 1);

    /// <summary>The edges that follow a region's free signature, or null if its edges need not move in step.</summary>
    private Region? CoreOf(Region region)
    {
        var signature = metric.Lag == 0 ? claims.SignatureOf(region) : [];
        if (signature.Length == 0)
        {
            return null;
        }

        var followers = new List<int>(region.Edges.Count);
        foreach (var edge in region.Edges)
        {
            if (claims.Follows(edge, signature))
            {
                followers.Add(edge);
            }
        }

        return region with { Edges = followers, Signature = signature };
    }

    private void AdmitUnlessEcho(Region region)
    {
        var all = region.Edges.Sum(edge => (long)changes.Of(edge, region.Lifetime).Length);
        var free = region.Edges.Sum(edge => (long)claims.FreeChanges(edge, region.Lifetime).Length);
        if (2 * free > all)
        {
            region.Edges.ForEach(edge => claims.Claim(edge, changes.Of(edge, region.Lifetime), events.Count));
            events.Add(region);
        }
    }

    /// <summary>
    /// What no region explains, as regions of one edge. Changes that one window can hold go together.
    /// </summary>
    private IEnumerable<Region> LoneEdges()
    {
        var longest = RegionAssociation.LongestLifetime(options);
        foreach (var edge in changes.BySnapshot.EdgesIn(span))
        {
            var free = claims.FreeChanges(edge, span);
            var start = 0;
            for (var end = 1; end <= free.Length; end++)
            {
                if (end == free.Length
                    || free[end].Snapshot - free[end - 1].Snapshot >= window
                    || free[end].Snapshot - free[start].Snapshot >= longest)
                {
                    var (burst, lifetime) = (free[start..end], Around(free[start..end]));
                    yield return new Region((burst[0].Snapshot, edge), lifetime, [edge], burst, lifetime.Last);
                    start = end;
                }
            }
        }
    }

    /// <summary>The span of every window position that sees one of the changes.</summary>
    private Window Around(Change[] signature) => new(
        Math.Max(0, signature[0].Snapshot - window + 1),
        Math.Min(span.Last, signature[^1].Snapshot + window - 2));
}
