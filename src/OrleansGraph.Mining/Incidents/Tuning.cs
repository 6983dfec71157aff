using OrleansGraph.Incidents;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// The constants that were chosen on recordings with known faults. A benchmark varies them, and leaves one recording
/// out at a time. Evidence is in nats: a chance of 1 in 1,000 is 6.9.
/// </summary>
internal sealed record Tuning
{
    /// <summary>The readings that a series needs before it is judged, and the snapshots that a graph needs.</summary>
    public const int WarmUp = 16;

    /// <summary>A run with this much evidence is worth showing, and may join an incident.</summary>
    public const double Notable = 3;

    /// <summary>The evidence that opens an incident, before the allowance for how much is looked at.</summary>
    public double Threshold { get; init; } = 8.5;

    /// <summary>What trouble in a single snapshot needs beyond that.</summary>
    public double Suddenness { get; init; } = 3;

    /// <summary>A reading is evidence by how far its surprise passes this: NetSpot's ln(1/μ).</summary>
    public double Ordinary { get; init; } = 3.7;

    /// <summary>The share of a series' level within which no change is unusual, however steady the series.</summary>
    public double Floor { get; init; } = 0.04;

    /// <summary>The shape (ξ) of the generalised Pareto tail by which consecutive readings are judged.</summary>
    public double Shape { get; init; } = 0.02;

    /// <summary>A series that spends this share of its time as far out as a reading is simply like that.</summary>
    public double Habit { get; init; } = 0.07;

    /// <summary>How much less a run counts for each like it that the series has had before.</summary>
    public double Habituation { get; init; } = 0.05;

    /// <summary>How much the evidence of an amount of traffic counts, beside that of latency or errors.</summary>
    public double LoadWeight { get; init; } = 0.6;

    /// <summary>The further readings of a run count their number to the minus this power.</summary>
    public double RunDecay { get; init; } = 0.4;

    /// <summary>The k-th strongest series of a region counts k to the minus this power.</summary>
    public double MemberDecay { get; init; } = 1;

    /// <summary>The evidence that a series must pass to add to a region.</summary>
    public double MemberCost { get; init; } = 1;

    /// <summary>The share of the threshold that a metric's lone runs may often reach before it is damped.</summary>
    public double Restlessness { get; init; } = 0.5;

    /// <summary>How many times the usual largest change of links a region must be.</summary>
    public double ChurnFactor { get; init; } = 3;

    /// <summary>
    /// Two unusual readings in a row can be chance in a series whose tail has a heavier shape than this.
    /// </summary>
    public double HeavyTail { get; init; } = 0.4;

    /// <summary>How much more surprising each of only two readings in a row may be than one alone.</summary>
    public double PairLead { get; init; } = 6;

    /// <summary>No error is unusual that is within so many times the usual ones on the other side.</summary>
    public double Symmetry { get; init; } = 1.2;

    /// <summary>The share of a short file that a series without a rhythm learns from before it is judged.</summary>
    public double RehearsalShare { get; init; } = 0.6;

    public static Tuning For(Sensitivity sensitivity)
    {
        var normal = new Tuning();
        return sensitivity switch
        {
            Sensitivity.Low => normal with { Threshold = normal.Threshold + 15, ChurnFactor = 5 },
            Sensitivity.High => normal with { Threshold = normal.Threshold - 5, ChurnFactor = 2 },
            _ => normal,
        };
    }

    /// <summary>
    /// The evidence that opens an incident. More series and more snapshots give chance more tries, so they need more,
    /// within bounds: a small graph is no quieter for being small, and a monitor must not grow deaf. While history is
    /// short, some of many series have not yet shown how heavy their tail is, so they need more too.
    /// </summary>
    public double ThresholdFor(double series, long snapshots) =>
        Threshold + Math.Log(Math.Max(50, series)) + Math.Log(Math.Clamp(snapshots / 1000.0, 1, 10))
        + (6 * Math.Min(2, Crowding(series)) * Math.Max(0, 1 - (snapshots / 300.0)));

    /// <summary>What trouble that has lasted so many snapshots needs beyond the threshold.</summary>
    /// <remarks>
    /// The evidence of a pair of readings is generous, and among many series some heavy tail does make pairs.
    /// </remarks>
    public double SurchargeFor(int snapshots, double series) => snapshots switch
    {
        <= 1 => Suddenness,
        2 => 4 * Crowding(series),
        _ => 0,
    };

    /// <summary>The evidence that a change among so many links needs, however little the graph churns.</summary>
    public double LinkThresholdFor(int links) => Threshold - 2.5 + Math.Log(Math.Max(1, links));

    /// <summary>How far a graph is beyond the size at which heavy tails begin to give false incidents.</summary>
    private static double Crowding(double series) => Math.Log(Math.Max(1, series / 200));
}
