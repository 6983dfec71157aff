using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// Judges the counts of series that have no history of their own against those of all such series of the metric. In
/// sparse event data most edges are seen once or twice, and so is the one that carries a flood.
/// </summary>
[MemoryPackable]
internal sealed partial class Newcomers
{
    /// <summary>
    /// About so many counts of a snapshot are learnt from, so that a flood of new edges sets no norm.
    /// </summary>
    public const int SampleSize = 32;

    /// <summary>
    /// Edges differ widely, so the tail is a heavy one. It is fixed, as the sample holds the smaller floods.
    /// </summary>
    private const double Shape = 1.0 / 3;

    private const int LeastHistory = 100;

    /// <summary>A count with more evidence than this is kept out of what is usual.</summary>
    private const double Fault = 6;

    [MemoryPackInclude]
    private TailSample Counts { get; init; } = new();

    /// <summary>The median count, found by steps of a fixed ratio.</summary>
    [MemoryPackInclude]
    private float Typical { get; set; }

    /// <summary>The mark as an unusual one, or null if the count is ordinary.</summary>
    /// <param name="mark">The count.</param>
    /// <param name="rules">The rules of its metric.</param>
    /// <param name="teaches">Whether it is among the sample that is learnt from.</param>
    public Mark? Judge(Mark mark, SeriesRules rules, bool teaches)
    {
        const float Pace = 1.02f;
        var count = mark.Point.Value;
        var excess = Counts.Count >= LeastHistory && count > Counts.Tail.Reach
            ? rules.Traits.HighWeight * (Counts.Tail.SurpriseWithShape(count, Shape) - rules.Tuning.Ordinary)
            : 0;
        var point = mark.Point with { Usual = MathF.Round(Typical), High = Counts.Tail.Reach };
        if (teaches && excess < Fault)
        {
            Typical = Typical == 0 ? count : count > Typical ? Typical * Pace : Typical / Pace;
            if (Counts.Add(count) || Counts.Count % LeastHistory == 0)
            {
                Counts.Fit(floor: 2, rules.Tuning.Ordinary);
            }
        }

        return excess <= rules.Tuning.MemberCost ? null : new Mark(mark.Series, MarkKind.Unusual, point)
        {
            Excess = (float)excess,
            RunScore = (float)excess,
            RunFirst = point.Snapshot,
        };
    }
}
