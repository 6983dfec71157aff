using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Incidents;

/// <summary>How the series of one metric are judged.</summary>
/// <param name="traits">What is known of the metric.</param>
/// <param name="tuning">The constants.</param>
/// <param name="season">The rhythm that the user chose, or null to find it.</param>
internal sealed class SeriesRules(MetricTraits traits, Tuning tuning, Season? season)
{
    public MetricTraits Traits => traits;

    public Tuning Tuning => tuning;

    public Season? Season => season;

    /// <summary>The share of the level within which nothing is unusual.</summary>
    public float Floor { get; } = (float)(traits.IsShareOfSuccess ? tuning.Floor / 50 : tuning.Floor);

    /// <summary>The surprise, on one side, from which a reading is evidence.</summary>
    public double Ordinary { get; } = tuning.Ordinary + (traits.IsTwoSided ? Math.Log(2) : 0);

    /// <summary>
    /// The evidence of a reading. No tail is known far beyond the data, so great surprises count less and less.
    /// </summary>
    public double Excess(double surprise)
    {
        var (excess, knee) = (surprise - Ordinary, tuning.Saturation);
        return excess <= knee ? excess : knee * (1 + Math.Log(excess / knee));
    }
}
