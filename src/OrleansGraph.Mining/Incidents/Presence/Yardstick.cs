using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The usual size of something that a whole graph has once in each snapshot, such as its number of rows.</summary>
[MemoryPackable]
internal sealed partial class Yardstick
{
    private const int Memory = 128;

    [MemoryPackInclude]
    private Queue<float> Recent { get; init; } = new();

    [MemoryPackInclude]
    private Rhythm Rhythm { get; init; } = new();

    /// <summary>What the rhythm expects of the latest snapshot, or null if there is no rhythm.</summary>
    [MemoryPackIgnore]
    public (double Low, double High)? Expected { get; private set; }

    /// <summary>Moves on to a snapshot, and lets the rhythm learn its value, however unusual.</summary>
    public void MoveTo(int snapshot, double value, Calendar calendar)
    {
        Expected = null;
        if (calendar.SlotsPerDay > 0)
        {
            var moment = calendar.SlotOf(snapshot);
            Rhythm.MoveTo(moment, calendar, season: null, mayChange: true);
            var profile = Rhythm.Take(moment, (float)value).Profile;
            Expected = Rhythm.IsRhythmic ? (profile - Rhythm.Doubt, profile + Rhythm.Doubt) : null;
        }
    }

    public void Remember(double value)
    {
        Recent.Enqueue((float)value);
        if (Recent.Count > Memory)
        {
            Recent.Dequeue();
        }
    }

    public void Forget() => Recent.Clear();

    public double Quantile(double share) => Recent.Count == 0 ? 0 : Quantiles.Of([.. Recent], share);

    /// <summary>A size that is common: lately, or at this time of the day and the week.</summary>
    public double Common() => Math.Max(Quantile(0.75), Expected?.High ?? 0);
}
