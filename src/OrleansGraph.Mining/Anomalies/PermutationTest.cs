namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Judges scores by the best ones of shuffled networks, in which each series is turned in time by a random shift. That
/// keeps each member's own runs and breaks what members do together. A region is compared with the best of a whole
/// shuffle, so its p-value allows for having searched everywhere.
/// </summary>
/// <param name="maxima">The best score of each shuffle.</param>
/// <param name="alpha">The greatest p-value that is significant.</param>
internal sealed class PermutationTest(IReadOnlyList<double> maxima, double alpha)
{
    /// <summary>A shuffle sums the same scores in another order, and a tie must stay a tie.</summary>
    private const double Rounding = 1 + 1e-9;

    /// <summary>The least significant score, or null if the shuffles are too few for any.</summary>
    public double? Threshold { get; } = (int)Math.Floor((alpha * (maxima.Count + 1)) + 1e-9) is > 0 and var allowed
        ? Math.BitIncrement(Rounding * maxima.OrderDescending().ElementAtOrDefault(allowed - 1))
        : null;

    /// <summary>The network itself counts as one of the shuffles, so this is never 0.</summary>
    public double PValueOf(double score) => (1.0 + maxima.Count(best => Rounding * best >= score)) / (maxima.Count + 1);
}
