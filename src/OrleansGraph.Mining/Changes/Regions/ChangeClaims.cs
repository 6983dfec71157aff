using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>Which region, if any, explains each change of the graph. A change has at most one.</summary>
/// <param name="graph">The graph.</param>
/// <param name="changes">Its changes.</param>
/// <param name="last">The last snapshot that may be looked at.</param>
internal sealed class ChangeClaims(TemporalGraph graph, ChangeIndex changes, int last)
{
    /// <summary>A change without a counterpart must hold for most of so many snapshots on either side.</summary>
    public const int Margin = 5;

    /// <summary>The claimant of a change that a settled region explains.</summary>
    public const int Settled = -1;

    /// <summary>By the number of a change that is not free: its edge, and the claimant's number.</summary>
    private readonly Dictionary<int, (int Edge, int Region)> owners = [];

    public IEnumerable<(int Edge, Change Change, int Region)> All =>
        owners.Select(claim => (claim.Value.Edge, changes[claim.Key], claim.Value.Region));

    /// <summary>The changes of an edge within a span that no region has claimed.</summary>
    public IEnumerable<Change> FreeChanges(int edge, Window span)
    {
        var (start, end) = changes.NumbersOf(edge, span);
        for (var number = start; number < end; number++)
        {
            if (!owners.ContainsKey(number))
            {
                yield return changes[number];
            }
        }
    }

    /// <summary>The free changes that more than half of a region's edges make.</summary>
    public Change[] SignatureOf(Region region) =>
    [
        .. region.Edges
            .SelectMany(edge => FreeChanges(edge, region.Lifetime))
            .CountBy(change => change)
            .Where(votes => 2 * votes.Value > region.Edges.Count)
            .Select(votes => votes.Key)
            .Order(),
    ];

    /// <summary>
    /// Whether an edge freely makes at least three quarters of a signature's changes, whatever else it does. One change
    /// alone is weak evidence, since any blip at that time makes it too, so the edge must also hold its new state.
    /// </summary>
    public bool Follows(int edge, Change[] signature)
    {
        var made = 0;
        foreach (var change in signature)
        {
            made += changes.NumberOf(edge, change) is var number and >= 0 && !owners.ContainsKey(number) ? 1 : 0;
        }

        return made > 0 && 4 * made >= 3 * signature.Length && (signature.Length > 1 || Holds(edge, signature[0]));
    }

    /// <summary>
    /// Whether an edge is just one snapshot off a signature of several changes, as one that comes back a day late is.
    /// If it cuts the event short, it must still share two snapshots of it: any blip shares one.
    /// </summary>
    public bool Straggles(int edge, Change[] signature)
    {
        var span = SpanOf(signature);
        var (start, end) = changes.NumbersOf(edge, span);
        if (signature.Length < 2 || start == end || FreeChanges(edge, span).Count() < end - start)
        {
            return false;
        }

        var (expected, actual) = (Waveform.Of(signature, span), Waveform.Of(changes.Of(edge, span), span));
        var during = Enumerable.Range(0, span.Length).Where(position => expected[position] != expected[0]);
        return expected.DistanceTo(actual, TemporalDistance.Plain) == 1
            && (during.All(position => actual[position] == expected[position]) || during.Count() > 2);
    }

    /// <summary>A signature's changes, with two snapshots before the first and two from the last on.</summary>
    public Window SpanOf(Change[] signature) =>
        new(Math.Max(0, signature[0].Snapshot - 2), Math.Min(last, signature[^1].Snapshot + 1));

    /// <summary>The region that has claimed an edge's part in a signature, or -1 if no unsettled one has.</summary>
    public int OwnerOf(int edge, Change[] signature)
    {
        foreach (var change in signature)
        {
            if (owners.TryGetValue(changes.NumberOf(edge, change), out var owner))
            {
                return owner.Region;
            }
        }

        return -1;
    }

    public void Claim(int edge, IEnumerable<Change> claimed, int region)
    {
        foreach (var change in claimed)
        {
            if (changes.NumberOf(edge, change) is var number and >= 0)
            {
                owners.TryAdd(number, (edge, region));
            }
        }
    }

    private bool Holds(int edge, Change change) =>
        IsMostly(edge, !change.Rises, Math.Max(0, change.Snapshot - Margin), change.Snapshot)
        && IsMostly(edge, change.Rises, change.Snapshot, Math.Min(last + 1, change.Snapshot + Margin));

    private bool IsMostly(int edge, bool present, int start, int end)
    {
        var spells = graph.SpellsOf(edge);
        var agreeing = 0;
        for (var snapshot = start; snapshot < end; snapshot++)
        {
            agreeing += spells.Overlaps(snapshot, snapshot) == present ? 1 : 0;
        }

        return 2 * agreeing > end - start;
    }
}
