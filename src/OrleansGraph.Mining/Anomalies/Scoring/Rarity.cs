using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>The score −ln(p/μ) of a reading among so many, itself included (section 3.1).</summary>
internal readonly struct Rarity(AnomaliesOptions options, int count)
{
    private readonly Tail tail = options.Tail;
    private readonly int tails = TailsOf(options);
    private readonly double ordinary = Math.Log(options.Mu);
    private readonly double neutral = options.Mu * count / TailsOf(options);
    private readonly double logNeutral = Math.Log(options.Mu * count / TailsOf(options));

    public static int TailsOf(AnomaliesOptions options) => options.Tail == Tail.Both ? 2 : 1;

    /// <summary>The fewest readings among which one can score positive.</summary>
    public static long Needed(AnomaliesOptions options) =>
        options.Scores ? 1 : (long)Math.Floor((TailsOf(options) / options.Mu) + 1e-9) + 1;

    /// <summary>The readings that are at least as extreme, from those at least as high and at least as low.</summary>
    public int AsExtreme(int asHigh, int asLow) =>
        tail == Tail.High ? asHigh : tail == Tail.Low ? asLow : Math.Min(asHigh, asLow);

    /// <summary>Takes that count and its logarithm. Where p is μ, rounding does not make the score positive.</summary>
    public float Score(int asExtreme, double logarithm) => (float)(
        Math.Abs(asExtreme - neutral) < 1e-9 ? 0
        : asExtreme * tails >= count ? ordinary
        : logNeutral - logarithm);
}
