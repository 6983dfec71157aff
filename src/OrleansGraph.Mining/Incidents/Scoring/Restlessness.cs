using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// How strong a metric's strongest run in a snapshot usually is. Some metrics misbehave somewhere nearly all the time,
/// though seldom in any one series. Their evidence is damped, so that only what stands out among them is reported.
/// </summary>
[MemoryPackable]
internal sealed partial class Restlessness
{
    public const int Memory = 256;

    /// <summary>A short history counts as calm for so many snapshots more, so that one long fault damps nothing.</summary>
    private const int Benefit = 32;

    /// <summary>The strongest run of each recent snapshot, oldest first.</summary>
    [MemoryPackInclude]
    private Queue<float> Recent { get; init; } = new(Enumerable.Repeat(0f, Benefit));

    /// <summary>The same, ascending.</summary>
    [MemoryPackInclude]
    private List<float> Sorted { get; init; } = [.. Enumerable.Repeat(0f, Benefit)];

    [MemoryPackInclude]
    private float Strongest { get; set; }

    /// <summary>Notes a mark of the current snapshot, and gives it with its evidence damped.</summary>
    /// <param name="mark">The mark.</param>
    /// <param name="allowed">How strong the strongest run may usually be.</param>
    /// <param name="q">x</param>
    public Mark Damp(Mark mark, double allowed, double q)
    {
        Strongest = Math.Max(Strongest, mark.RunScore);
        var factor = (float)Math.Min(1, allowed / Sorted[(int)(Sorted.Count * q)]);
        return mark with { Excess = factor * mark.Excess, RunScore = factor * mark.RunScore };
    }

    public void EndSnapshot()
    {
        Recent.Enqueue(Strongest);
        var place = Sorted.BinarySearch(Strongest);
        Sorted.Insert(place < 0 ? ~place : place, Strongest);
        if (Recent.Count > Memory)
        {
            Sorted.RemoveAt(Sorted.BinarySearch(Recent.Dequeue()));
        }

        Strongest = 0;
    }
}
