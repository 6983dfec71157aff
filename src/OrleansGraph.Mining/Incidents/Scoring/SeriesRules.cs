using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Incidents;

/// <summary>How the series of one metric are judged.</summary>
/// <param name="traits">What is known of the metric.</param>
/// <param name="tuning">The constants.</param>
/// <param name="season">The rhythm that the user chose, or null to find it.</param>
internal sealed class SeriesRules(MetricTraits traits, Tuning tuning, Season? season)
{
    /// <summary>Beyond this, a reading's evidence grows only by its logarithm.</summary>
    private const double Knee = 10;

    /// <summary>A share of successes is watched so many times as closely: from 100% to 98% is an outage.</summary>
    private const double SuccessPrecision = 50;

    public MetricTraits Traits => traits;

    public Tuning Tuning => tuning;

    public Season? Season => season;

    /// <summary>The share of the level within which nothing is unusual.</summary>
    public float Floor { get; } = (float)(tuning.Floor / (traits.IsShareOfSuccess ? SuccessPrecision : 1));

    /// <summary>The surprise, on one side, from which a reading is evidence.</summary>
    public double Ordinary { get; } = tuning.Ordinary + (traits.IsTwoSided ? Math.Log(2) : 0);

    /// <summary>The evidence of a surprise. No tail is known far beyond the data, so a great one is cut down.</summary>
    public double Excess(double surprise) => (surprise - Ordinary) switch
    {
        double.NaN => 0,
        <= Knee and var excess => excess,
        var excess => Knee * (1 + Math.Log(Math.Min(excess, float.MaxValue) / Knee)),
    };

    /// <summary>How much the evidence of a rise or a fall counts.</summary>
    public double WeightOf(bool isHigh) =>
        traits.WeightOf(isHigh) * (traits.Class == MetricClass.Load ? tuning.LoadWeight : 1);
}
