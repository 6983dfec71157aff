namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Finds a cycle by comparing each median with those that lie 1, 2, 3 and more after it (section 5.3.2.1). At the
/// period, the mean distance drops far below that at the shorter shifts. Under steady drift it only rises.
/// </summary>
internal static class PhaseShift
{
    /// <summary>The longest period that is looked for, in medians.</summary>
    public const int MostShifts = 400;

    /// <summary>At a period, the distance is at most this share of the mean over all shifts up to it.</summary>
    private const double Drop = 0.4;

    /// <summary>
    /// A multiple of the period drops about as far, so the first shift this close to the lowest is taken.
    /// </summary>
    private const double Margin = 0.1;

    /// <summary>The mean distance at each shift from 1, for as long as two whole cycles would fit.</summary>
    /// <param name="medians">How many there are.</param>
    /// <param name="distance">The distance between two of them.</param>
    /// <param name="mostPairs">A shift with more pairs than this is judged by a sample of them.</param>
    /// <param name="random">Draws that sample.</param>
    public static double[] Profile(int medians, Func<int, int, double> distance, int mostPairs, SeededRandom random) =>
    [
        .. Enumerable.Range(1, Math.Min(MostShifts, medians / 2)).Select(shift =>
            Enumerable.Range(0, Math.Min(mostPairs, medians - shift))
                .Select(pair => medians - shift <= mostPairs ? pair : random.Next(medians - shift))
                .Average(first => distance(first, first + shift))),
    ];

    /// <summary>The period, or null if no shift stands out.</summary>
    public static int? Period(double[] profile)
    {
        var (ratios, sum) = (new double[profile.Length], 0.0);
        for (var index = 0; index < profile.Length; index++)
        {
            sum += profile[index];
            ratios[index] = sum == 0 ? 1 : profile[index] / (sum / (index + 1));
        }

        var lowest = ratios.DefaultIfEmpty(1).Min();
        if (lowest > Drop)
        {
            return null;
        }

        var found = Array.FindIndex(ratios, ratio => ratio <= lowest + Margin);
        while (found + 1 < profile.Length && profile[found + 1] < profile[found])
        {
            found++;
        }

        // A distance that is still falling at the last shift may have its lowest point further on.
        var isStillFalling = found + 1 == profile.Length && found >= 2 && profile[found] > 0
            && profile[found] >= profile[0] / 2 && profile[found - 1] < profile[found - 2];
        return isStillFalling ? null : found + 1;
    }
}
