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
internal sealed class RegionRefinement(TemporalGraph graph, ChangeIndex changes, ChangesOptions options, int window)
{
    private readonly ChangeClaims claims = new(graph, changes);
    private readonly EdgeMetric metric = new(options, window, unions: 1);
    private readonly List<Region> events = [];

    public List<Region> Refine(List<Region> associated, CancellationToken cancellation)
    {
        var candidates = associated
            .Where(region => region.Edges.Count > 1)
            .Select(region => (Region: region, Core: CoreOf(region)))
            .OrderByDescending(candidate => Evidence(candidate.Core ?? candidate.Region))
            .ThenBy(candidate => candidate.Region.Origin);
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
            var growth = new RegionGrowth(graph, changes, claims, events);
            for (var number = 0; number < events.Count; number++)
            {
                cancellation.ThrowIfCancellationRequested();
                growth.Grow(number);
            }
        }

        return [.. events.Where(region => region.Edges.Count > 0), .. options.MinSize == 1 ? LoneEdges() : []];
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
        var followers = region.Edges.FindAll(edge => claims.Follows(edge, signature));
        return signature.Length == 0 ? null : region with { Edges = followers, Signature = signature };
    }

    private void AdmitUnlessEcho(Region region)
    {
        var all = region.Edges.Sum(edge => (long)changes.Of(edge, region.Lifetime).Length);
        var free = region.Edges.Sum(edge => claims.FreeChanges(edge, region.Lifetime).LongCount());
        if (2 * free > all)
        {
            region.Edges.ForEach(edge => claims.Claim(edge, claims.FreeChanges(edge, region.Lifetime), events.Count));
            events.Add(region);
        }
    }

    /// <summary>
    /// What no region explains, as regions of one edge. Changes that one window can hold go together.
    /// </summary>
    private IEnumerable<Region> LoneEdges()
    {
        var always = new Window(0, graph.Axis.Count - 1);
        foreach (var edge in changes.EdgesIn(always))
        {
            var free = claims.FreeChanges(edge, always).ToArray();
            var start = 0;
            for (var end = 1; end <= free.Length; end++)
            {
                if (end == free.Length || free[end].Snapshot - free[end - 1].Snapshot >= window)
                {
                    // The negated snapshot keeps these origins apart from those of chains.
                    var burst = free[start..end];
                    yield return new Region((-burst[0].Snapshot, edge), Around(burst), [edge], burst);
                    start = end;
                }
            }
        }
    }

    /// <summary>The span of every window position that sees one of the changes.</summary>
    private Window Around(Change[] signature) => new(
        Math.Max(0, signature[0].Snapshot - window + 1),
        Math.Min(graph.Axis.Count - 1, signature[^1].Snapshot + window - 2));
}
