using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The usual size of something that a whole graph has once in each snapshot, such as its rows.</summary>
[MemoryPackable]
internal sealed partial class Yardstick
{
    private const int Memory = 128;

    public RecentValues Recent { get; init; } = new();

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

    public void Remember(double value) => Recent.Add((float)value, Memory);

    /// <summary>A size that is common: lately, or at this time of the day and the week.</summary>
    /// <param name="isBursty">
    /// Whether bursts are the graph's nature, so that those of every day count as common.
    /// </param>
    public double Common(bool isBursty) => Math.Max(Recent.Quantile(isBursty ? 0.95 : 0.75), Expected?.High ?? 0);
}
