namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// The runs of a series with the greatest sum (MSS), in linear time. No run has an end that adds nothing.
/// </summary>
internal static class MaxScoreSubsequence
{
    /// <summary>The best run that is not empty. Of equal ones, the earliest.</summary>
    public static (int First, int Last) Of(ReadOnlySpan<double> scores)
    {
        var (best, bestSum) = ((0, 0), double.NegativeInfinity);
        var (start, sum) = (0, 0.0);
        for (var index = 0; index < scores.Length; index++)
        {
            (start, sum) = sum > 0 ? (start, sum + scores[index]) : (index, scores[index]);
            (best, bestSum) = sum > bestSum ? ((start, index), sum) : (best, bestSum);
        }

        return best;
    }

    /// <summary>The best run that contains an index.</summary>
    public static (int First, int Last) Containing(double[] scores, int root)
    {
        return (BestEnd(-1), BestEnd(1));

        int BestEnd(int direction)
        {
            var (end, gain) = (root, 0.0);
            for (var index = root + direction; index >= 0 && index < scores.Length; index += direction)
            {
                gain += scores[index];
                (end, gain) = gain > 0 ? (index, 0) : (end, gain);
            }

            return end;
        }
    }

    /// <summary>
    /// All rooted MSS: the sum of the best run that contains each root. The roots ascend, and include every index with
    /// a positive score. So a run that has fallen to 0 is over until the next root, and the rest is skipped.
    /// </summary>
    public static double[] AllRooted(ReadOnlySpan<float> scores, int[] roots)
    {
        var rooted = new double[roots.Length];
        var carried = 0.0;
        for (var index = 0; index < roots.Length; index++)
        {
            rooted[index] = carried + scores[roots[index]];
            carried = index + 1 < roots.Length ? Carry(scores, rooted[index], roots[index], roots[index + 1]) : 0;
        }

        for (var index = roots.Length - 1; index >= 0; index--)
        {
            rooted[index] += carried;
            carried = index > 0 ? Carry(scores, carried + scores[roots[index]], roots[index], roots[index - 1]) : 0;
        }

        return rooted;
    }

    /// <summary>What is left of a sum after the scores strictly between two indices, or 0.</summary>
    private static double Carry(ReadOnlySpan<float> scores, double sum, int from, int to)
    {
        var direction = Math.Sign(to - from);
        for (var index = from + direction; index != to && sum > 0; index += direction)
        {
            sum += scores[index];
        }

        return Math.Max(0, sum);
    }
}
