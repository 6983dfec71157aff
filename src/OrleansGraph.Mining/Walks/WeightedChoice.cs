namespace OrleansGraph.Mining.Walks;

/// <summary>Turns a uniform number into a choice in proportion to weights.</summary>
internal static class WeightedChoice
{
    /// <summary>The weight that covers a point when all are laid end to end, or else the last.</summary>
    public static int At(ReadOnlySpan<double> weights, double point)
    {
        var index = 0;
        while (index < weights.Length - 1 && (point -= weights[index]) >= 0)
        {
            index++;
        }

        return index;
    }
}
