namespace OrleansGraph.Mining.Stories;

/// <summary>
/// How far a keyword is used more than usual. The most stable stories are boilerplate, and have little.
/// </summary>
internal static class Surprise
{
    /// <summary>
    /// The Poisson log-likelihood ratio of a count above its expectation, c·ln(c/e) − (c − e). Without the second term,
    /// the chance excesses of common words would add up to more than an event.
    /// </summary>
    public static double Of(int count, double expected) =>
        count > expected ? (count * Math.Log(count / expected)) - (count - expected) : 0;
}
