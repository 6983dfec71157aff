using System.Runtime.CompilerServices;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The rate and dispersion of a series, for as long as all its readings could be counts.</summary>
internal struct CountModel
{
    private const int Memory = 512;

    /// <summary>No real count is as tidy as a Poisson one.</summary>
    private const double LeastDispersion = 1.05;

    private int readings;
    private float mean;
    private float meanSquaredError;
    private bool isRuledOut;

    /// <param name="value">A reading.</param>
    /// <param name="error">How far it lay from what was expected.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(float value, float error)
    {
        isRuledOut = isRuledOut || !IsCount(value);
        if (!isRuledOut)
        {
            readings = Math.Min(readings + 1, Memory);
            var rate = 1f / readings;
            mean += rate * (value - mean);
            meanSquaredError += rate * (Math.Min(error * error, float.MaxValue) - meanSquaredError);
        }
    }

    /// <summary>
    /// The distribution of a reading, if it is a count: a whole number in a series of them, which is named as one or
    /// varies as one. A steady 100 is no count.
    /// </summary>
    /// <param name="sample">The reading.</param>
    /// <param name="level">The series' level.</param>
    /// <param name="isNamedCount">Whether the metric's name says that it counts.</param>
    public readonly NegativeBinomial? For(Sample sample, double level, bool isNamedCount)
    {
        if (isRuledOut || !IsCount(sample.Value) || (!isNamedCount && meanSquaredError < 0.5 * mean))
        {
            return null;
        }

        // Half an event is assumed, so that a series of zeros has a rate. A quiet hour keeps a part of the mean rate.
        var events = (mean * (double)readings) + 0.5;
        var rate = Math.Max(events / readings * (sample.Profile == 0 ? 1 : 0.25), sample.Profile + level);
        var dispersion = Math.Max(LeastDispersion, meanSquaredError * readings / events);
        return new NegativeBinomial(rate, (dispersion * rate) + (rate * rate / events));
    }

    /// <summary>Beyond 2^24, every float is whole.</summary>
    private static bool IsCount(float value) => value is >= 0 and < 1 << 24 && value == (int)value;
}
