using System.Buffers;
using System.Collections;

namespace OrleansGraph.Mining.Changes;

/// <summary>Which region, if any, explains each change of the graph. A change has at most one.</summary>
/// <param name="changes">The graph's changes.</param>
/// <param name="last">The last snapshot that may be looked at.</param>
internal sealed class ChangeClaims(ChangeIndex changes, int last) : IDisposable
{
    /// <summary>A change without a counterpart must hold for most of so many snapshots on either side.</summary>
    public const int Margin = 5;

    /// <summary>The claimant of a change that a settled region explains.</summary>
    public const int Settled = -1;

    private readonly BitArray taken = new(changes.Count);

    /// <summary>By the number of a change that is taken, its claimant. The other entries mean nothing.</summary>
    private readonly int[] owners = ArrayPool<int>.Shared.Rent(changes.Count);

    /// <summary>By a change's place in a lifetime, how many edges make it. It is zero between uses.</summary>
    private int[] votes = [];

    /// <summary>The claims of the regions that are not settled.</summary>
    public List<(int Edge, Change Change, int Region)> Unsettled { get; } = [];

    public void Dispose() => ArrayPool<int>.Shared.Return(owners);

    /// <summary>The changes of an edge within a span that no region has claimed.</summary>
    public Change[] FreeChanges(int edge, Window span)
    {
        var (start, end) = changes.NumbersOf(edge, span);
        var free = new Change[CountFree(start, end)];
        for (var (number, count) = (start, 0); number < end; number++)
        {
            if (!taken[number])
            {
                free[count++] = changes[number];
            }
        }

        return free;
    }

    /// <summary>The free changes that more than half of a region's edges make.</summary>
    public Change[] SignatureOf(Region region)
    {
        var (first, length) = (new Change(region.Lifetime.First, false).Code, 2 * region.Lifetime.Length);
        votes = votes.Length < length ? new int[2 * length] : votes;
        var (majority, count) = ((region.Edges.Count / 2) + 1, 0);
        foreach (var edge in region.Edges)
        {
            var (start, end) = changes.NumbersOf(edge, region.Lifetime);
            for (var number = start; number < end; number++)
            {
                count += !taken[number] && ++votes[changes[number].Code - first] == majority ? 1 : 0;
            }
        }

        var signature = count == 0 ? [] : new Change[count];
        for (var (index, place) = (0, 0); index < count; index++, place++)
        {
            place += votes.AsSpan(place).IndexOfAnyInRange(majority, int.MaxValue);
            signature[index] = new Change(first + place);
        }

        Array.Clear(votes, 0, length);
        return signature;
    }

    /// <summary>
    /// Whether an edge freely makes at least three quarters of a signature's changes, whatever else it does. One change
    /// alone is weak evidence, since any blip at that time makes it too, so the edge must also hold its new state.
    /// </summary>
    public bool Follows(int edge, Change[] signature)
    {
        var made = 0;
        foreach (var number in changes.NumbersOf(edge, signature))
        {
            made += taken[number] ? 0 : 1;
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
        var (start, end) = signature.Length < 2 ? default : changes.NumbersOf(edge, span);
        if (start == end || CountFree(start, end) < end - start)
        {
            return false;
        }

        var before = !signature[0].Rises;
        var (expected, actual, step) = (before, !changes[start].Rises, 0);
        var (differences, during, cutsShort) = (0, 0, false);
        for (var snapshot = span.First; snapshot <= span.Last && differences < 2; snapshot++)
        {
            var isStep = step < signature.Length && signature[step].Snapshot == snapshot;
            expected = isStep ? signature[step++].Rises : expected;
            actual = start < end && changes[start].Snapshot == snapshot ? changes[start++].Rises : actual;
            differences += actual != expected ? 1 : 0;
            during += expected != before ? 1 : 0;
            cutsShort |= expected != before && actual != expected;
        }

        return differences == 1 && (!cutsShort || during > 2);
    }

    /// <summary>A signature's changes, with two snapshots before the first and two from the last on.</summary>
    public Window SpanOf(Change[] signature) =>
        new(Math.Max(0, signature[0].Snapshot - 2), Math.Min(last, signature[^1].Snapshot + 1));

    /// <summary>The region that has claimed an edge's part in a signature, or -1 if no unsettled one has.</summary>
    public int OwnerOf(int edge, Change[] signature)
    {
        foreach (var number in changes.NumbersOf(edge, signature))
        {
            if (taken[number])
            {
                return owners[number];
            }
        }

        return -1;
    }

    /// <summary>Claims those of some changes, in order of time, that an edge makes and that are free.</summary>
    public void Claim(int edge, ReadOnlySpan<Change> claimed, int region)
    {
        foreach (var number in changes.NumbersOf(edge, claimed))
        {
            if (!taken[number])
            {
                (taken[number], owners[number]) = (true, region);
                if (region != Settled)
                {
                    Unsettled.Add((edge, changes[number], region));
                }
            }
        }
    }

    private int CountFree(int start, int end)
    {
        var free = 0;
        for (var number = start; number < end; number++)
        {
            free += taken[number] ? 0 : 1;
        }

        return free;
    }

    /// <summary>Whether an edge that makes a change is mostly in the old state before it, and the new after.</summary>
    private bool Holds(int edge, Change change) =>
        IsMostly(edge, change.Rises, new(change.Snapshot, Math.Min(last, change.Snapshot + Margin - 1)))
        && IsMostly(edge, !change.Rises, new(Math.Max(0, change.Snapshot - Margin), change.Snapshot - 1));

    /// <summary>Whether an edge that has a state somewhere in a span has it for most of the span.</summary>
    private bool IsMostly(int edge, bool present, Window span)
    {
        var (agreeing, since, agrees) = (0, span.First, true);
        foreach (var change in changes.Of(edge, span))
        {
            agrees = change.Rises == present;
            agreeing += agrees ? 0 : change.Snapshot - since;
            since = change.Snapshot;
        }

        return 2 * (agreeing + (agrees ? span.Last + 1 - since : 0)) > span.Length;
    }
}
