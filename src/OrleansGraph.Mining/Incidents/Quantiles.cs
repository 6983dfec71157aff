namespace OrleansGraph.Mining.Incidents;

/// <summary>Order statistics of a few numbers.</summary>
internal static class Quantiles
{
    /// <summary>The quantile, between the two nearest values. It sorts them, and there must be at least one.</summary>
    public static float Of(Span<float> values, double share)
    {
        values.Sort();
        return OfSorted(values, share);
    }

    public static float OfSorted(ReadOnlySpan<float> sorted, double share)
    {
        var place = share * (sorted.Length - 1);
        var below = (int)place;
        return below == place
            ? sorted[below]
            : sorted[below] + ((float)(place - below) * (sorted[below + 1] - sorted[below]));
    }
}
