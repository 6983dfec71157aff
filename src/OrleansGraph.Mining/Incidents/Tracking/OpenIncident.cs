using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>An incident that is still being followed: its signals, and how strong it has been.</summary>
[MemoryPackable]
internal sealed partial class OpenIncident
{
    /// <summary>A signal sets the incident's beginning if it has this share of the strongest one's evidence.</summary>
    private const double Leading = 0.3;

    /// <summary>A run keeps the incident going if it has this share of that evidence, or could open one itself.</summary>
    private const double Lasting = 0.2;

    public required string Id { get; init; }

    /// <summary>The snapshot in which it was found.</summary>
    public required int Opened { get; init; }

    /// <summary>The evidence that an incident needed then.</summary>
    public required double Threshold { get; init; }

    /// <summary>Those that still follow their series.</summary>
    public List<Signal> Signals { get; init; } = [];

    /// <summary>Those that have been quiet for so long that new trouble in their series is another matter.</summary>
    public List<Signal> Past { get; init; } = [];

    /// <summary>The last snapshot in which it was there.</summary>
    public int Last { get; set; }

    /// <summary>The snapshot in which its readings were most unusual together.</summary>
    public int Peak { get; private set; }

    /// <summary>What was last told of it, for a monitor.</summary>
    public Headline? Told { get; set; }

    [MemoryPackInclude]
    private double PeakIntensity { get; set; }

    [MemoryPackIgnore]
    public IEnumerable<Signal> All => Past.Concat(Signals);

    /// <summary>The evidence of its strongest signal.</summary>
    [MemoryPackIgnore]
    public double Strongest => All.Max(signal => signal.Score);

    /// <summary>The snapshot in which the trouble began.</summary>
    [MemoryPackIgnore]
    public int First
    {
        get
        {
            var least = Math.Min(Threshold, Leading * Strongest);
            return Math.Min(Opened, All.Where(signal => signal.Score >= least).Min(signal => signal.First));
        }
    }

    [MemoryPackIgnore]
    public bool IsGap => All.First().Key.Kind == SignalKind.Gap;

    /// <summary>Whether its strongest signal, or any other, has had an ordinary reading since it was last there.</summary>
    [MemoryPackIgnore]
    public bool HasCalmed => Signals.Exists(signal => signal.Course[^1].Snapshot > Last || signal.State == MarkKind.Accepted)
        || Signals.TrueForAll(signal => signal.Key.Kind == SignalKind.LinksGained);

    /// <summary>The quiet snapshots after which it has ended. A long trouble may pause for longer.</summary>
    [MemoryPackIgnore]
    public int Patience => All.All(signal => signal.Key.Kind != SignalKind.Reading)
        ? 1
        : Math.Clamp((Last - Opened) / 2, 3, 12);

    /// <summary>
    /// The evidence of several series together. Neighbours are seldom independent, so each further one counts less.
    /// </summary>
    public static double Combine(IEnumerable<double> scores, Tuning tuning) => scores
        .OrderDescending()
        .Select((score, rank) => rank == 0 ? score : Math.Max(0, score - tuning.MemberCost) * Math.Pow(rank + 1, -tuning.MemberDecay))
        .Sum();

    /// <summary>How unusual some signals' readings in one snapshot are together.</summary>
    public static double Intensity(IEnumerable<Signal> signals, int snapshot, Tuning tuning) => Combine(
        signals.Where(signal => signal.Last == snapshot && signal.State == MarkKind.Unusual).Select(signal => signal.Excess),
        tuning);

    /// <summary>Whether a signal is among its strongest.</summary>
    public bool Leads(Signal signal) => signal.Score >= 0.7 * Strongest;

    /// <summary>Notes whether a snapshot continues it, and whether that is its worst.</summary>
    public void Review(int snapshot, Tuning tuning)
    {
        // Among many members, chance alone makes some a little unusual in every snapshot.
        var firm = Math.Clamp(Lasting * Strongest, Tuning.Notable, Math.Max(Tuning.Notable, Threshold));
        if (Signals.Exists(signal => signal.Last == snapshot && (signal.RunScore >= firm || (Leads(signal) && signal.IsNearPeak))))
        {
            Last = snapshot;
        }

        if (Intensity(Signals, snapshot, tuning) is var intensity && intensity > PeakIntensity && Last == snapshot)
        {
            PeakIntensity = intensity;
            Peak = snapshot;
        }
    }
}
