namespace OrleansGraph.Metrics;

/// <summary>How the values that a series has in one snapshot become its reading.</summary>
/// <param name="Aggregate">How they are combined.</param>
/// <param name="SumsWholeNumbers">Whether they are summed instead if all of them are whole numbers.</param>
/// <param name="Least">A smaller result is no reading.</param>
internal readonly record struct SnapshotRule(Aggregate Aggregate, bool SumsWholeNumbers, double Least)
{
    /// <summary>
    /// Unnamed values and events follow the options, as an edge's weight does. A named metric is averaged, unless it
    /// counts something or the options ask for other than the default.
    /// </summary>
    public static SnapshotRule For(string metric, bool onEdges, InputOptions options)
    {
        if (metric is SeriesName.Value or SeriesName.Events)
        {
            return new(options.Aggregate, false, (onEdges ? options.MinWeight : null) ?? double.NegativeInfinity);
        }

        return options.Aggregate == Aggregate.Sum
            ? new(Aggregate.Mean, MetricNames.Counts(metric), double.NegativeInfinity)
            : new(options.Aggregate, false, double.NegativeInfinity);
    }

    /// <param name="values">At least one, ascending.</param>
    public double Combine(ReadOnlySpan<double> values)
    {
        if (Aggregate is Aggregate.Min or Aggregate.Max)
        {
            return Aggregate == Aggregate.Min ? values[0] : values[^1];
        }

        var sum = 0.0;
        var areWhole = true;
        foreach (var value in values)
        {
            sum += value;
            areWhole &= double.IsInteger(value);
        }

        return Aggregate == Aggregate.Sum || (SumsWholeNumbers && areWhole) ? sum : sum / values.Length;
    }
}
