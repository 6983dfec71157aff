using OrleansGraph.Incidents;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// The constants that were chosen on recordings with known faults. The benchmark varies them, and leaves one recording
/// out at a time. Evidence is in nats: a chance of 1 in 1,000 is 6.9.
/// </summary>
internal sealed record Tuning
{
    /// <summary>The readings that a series needs before it is judged, and the snapshots that a graph needs.</summary>
    public const int WarmUp = 16;

    /// <summary>The evidence that opens an incident in a graph of one series. More series need more.</summary>
    public double Threshold { get; init; } = 5;

    /// <summary>A reading counts as evidence by how far its surprise passes this: NetSpot's ln(1/μ).</summary>
    public double Ordinary { get; init; } = 3.9;

    /// <summary>What a single snapshot needs beyond the threshold.</summary>
    public double Suddenness { get; init; } = 3;

    /// <summary>Beyond this, a reading's evidence grows only by its logarithm.</summary>
    public double Saturation { get; init; } = 10;

    /// <summary>The share of a series' level within which no change is unusual, however steady the series.</summary>
    public double Floor { get; init; } = 0.03;

    /// <summary>The k-th reading of a run counts k to the minus this power.</summary>
    public double RunDecay { get; init; } = 0.3;

    /// <summary>The k-th strongest series of a region counts k to the minus this power.</summary>
    public double MemberDecay { get; init; } = 0.8;

    /// <summary>How much less a run counts for each like it that the series has had lately.</summary>
    public double Habituation { get; init; } = 0.15;

    /// <summary>A run of several readings with this much evidence is a fault, and stays out of the baseline.</summary>
    public double Fault { get; init; } = 2;

    /// <summary>A series that spends this share of its time as far out as a reading is simply like that.</summary>
    public double Habit { get; init; } = 0.07;

    /// <summary>No error is unusual that is within this share of the usual ones on the other side.</summary>
    public double Symmetry { get; init; } = 0.7;

    public double RQ { get; init; } = 0.5;

    /// <summary>A metric is damped until its strongest run in a snapshot is usually this share of the threshold.</summary>
    public double Restlessness { get; init; } = 0.33;

    /// <summary>The evidence that a series must pass to add to a region.</summary>
    public double MemberCost { get; init; } = 1;

    /// <summary>How many times the usual largest change of links a region must be.</summary>
    public double ChurnFactor { get; init; } = 3;

    public static Tuning For(Sensitivity sensitivity)
    {
        var normal = new Tuning();
        return sensitivity switch
        {
            Sensitivity.Low => normal with { Threshold = normal.Threshold + 12, ChurnFactor = 5 },
            Sensitivity.High => normal with { Threshold = normal.Threshold - 4, ChurnFactor = 2 },
            _ => normal,
        };
    }

    /// <summary>The evidence that opens an incident where so many series have a reading in a snapshot.</summary>
    public double ThresholdFor(double series) => Threshold + Math.Log(Math.Max(1, series));
}
