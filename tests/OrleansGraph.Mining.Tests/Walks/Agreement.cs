namespace OrleansGraph.Mining.Tests;

internal static class Agreement
{
    /// <summary>Mutual information over the mean of the two entropies.</summary>
    public static double Nmi<TA, TB>(IReadOnlyCollection<(TA, TB)> labels)
    {
        var apart = Entropy(labels.Select(pair => pair.Item1)) + Entropy(labels.Select(pair => pair.Item2));
        return 2 * (apart - Entropy(labels)) / apart;

        double Entropy<T>(IEnumerable<T> items) => items.CountBy(item => item)
            .Sum(count => count.Value * Math.Log((double)labels.Count / count.Value));
    }
}
