using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>A series' long absence from its usual range. It ends when the series is back, or is accepted.</summary>
[MemoryPackable]
internal sealed partial class Shift
{
    private const int ShortestWait = 48;
    private const int LongestWait = 500;

    /// <summary>So many ordinary readings in a row are a recovery.</summary>
    private const int Recovery = 3;

    /// <summary>What was usual before.</summary>
    public required Baseline Former { get; init; }

    /// <summary>The readings since it began.</summary>
    public int Length { get; private set; }

    [MemoryPackInclude]
    private int Wait { get; init; }

    [MemoryPackInclude]
    private int Back { get; set; }

    [MemoryPackIgnore]
    public bool HasRecovered => Back >= Recovery;

    [MemoryPackIgnore]
    public bool IsAccepted => Length >= Wait;

    /// <summary>
    /// The snapshots after which a new state counts as usual: half the history before it, within bounds.
    /// </summary>
    public static int WaitAfter(long history) => (int)Math.Clamp(history / 2, ShortestWait, LongestWait);

    /// <param name="former">What was usual before.</param>
    /// <param name="length">Its readings so far.</param>
    /// <param name="history">The readings of the series, those included.</param>
    /// <param name="perDay">
    /// For a series with a rhythm, its readings in a day. After three days the rhythm would take the shift in.
    /// </param>
    public static Shift Of(Baseline former, int length, long history, double perDay) => new()
    {
        Former = former,
        Length = length,
        Wait = perDay > 0 ? Math.Min(WaitAfter(history - length), (int)(3 * perDay)) : WaitAfter(history - length),
    };

    public void Add(bool isBack)
    {
        Length++;
        Back = isBack ? Back + 1 : 0;
    }
}
