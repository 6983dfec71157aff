using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// Consecutive unusual readings of one series, with at most one ordinary reading between two. Its readings are held
/// back from the baseline until it is known whether they were chance.
/// </summary>
[MemoryPackable]
internal sealed partial class Run
{
    /// <summary>An ordinary reading costs a run so much evidence.</summary>
    private const double Interruption = 2;

    /// <summary>Its readings, their errors when they came, and whether each was unusual.</summary>
    public List<(Sample Sample, float Error, bool IsUnusual)> Readings { get; init; } = [];

    /// <summary>The snapshot of its first reading that is more than a weak lead-in.</summary>
    public int First { get; private set; }

    /// <summary>The snapshot of its last unusual reading.</summary>
    public int Last { get; private set; }

    /// <summary>How many of its readings were unusual.</summary>
    public int Length { get; private set; }

    /// <summary>The evidence of its most unusual reading.</summary>
    public double Peak { get; private set; }

    /// <summary>How far that reading lay above or below the usual.</summary>
    public float PeakError { get; private set; }

    [MemoryPackInclude]
    private double LastExcess { get; set; }

    [MemoryPackInclude]
    private double Sum { get; set; }

    /// <summary>Whether ordinary readings have ended it.</summary>
    [MemoryPackIgnore]
    public bool HasFaded => Sum <= 0 || Readings is [.., (_, _, false), (_, _, false)];

    public void AddUnusual(Sample sample, float error, Point point, double excess)
    {
        const double WeakLeadIn = 0.25;
        if (Length == 0 || Sum < WeakLeadIn * excess)
        {
            First = point.Snapshot;
        }

        if (excess > Peak)
        {
            Peak = excess;
            PeakError = point.Value - point.Usual;
        }

        Readings.Add((sample, error, true));
        Last = point.Snapshot;
        LastExcess = excess;
        Length++;
        Sum += excess;
    }

    /// <summary>Gives its last unusual reading more evidence, now that the next has borne it out.</summary>
    public void RaiseLast(double excess) => Sum += Math.Max(0, excess - LastExcess);

    public void AddOrdinary(Sample sample, float error)
    {
        Readings.Add((sample, error, false));
        Sum -= Interruption;
    }

    /// <summary>Its evidence: that of its peak, and less and less of each further reading's.</summary>
    public double Score(double independence, double decay) =>
        Length < 2 ? Peak : Peak + (independence * Math.Max(0, Sum - Peak) * Math.Pow(Length - 1, -decay));

    public void Clear()
    {
        Readings.Clear();
        Length = 0;
        Sum = 0;
        Peak = 0;
    }
}
