using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>An incident that is still being followed: its signals, and how strong it has been.</summary>
[MemoryPackable]
internal sealed partial class OpenIncident
{
    /// <summary>A signal sets the incident's beginning if it has this share of the strongest one's evidence.</summary>
    private const double Early = 0.3;

    /// <summary>A run keeps the incident going if it has this share of that evidence, or could open one.</summary>
    private const double Lasting = 0.2;

    /// <summary>A signal with this share of it is among the leading ones.</summary>
    private const double Leading = 0.7;

    private const int ShortestPatience = 3;
    private const int LongestPatience = 12;

    /// <summary>Of more past signals than this, only the strongest of each series is kept.</summary>
    private const int MostPast = 256;

    public required string Id { get; init; }

    /// <summary>The snapshot in which it was found.</summary>
    public required int Opened { get; init; }

    /// <summary>The evidence that an incident needed then.</summary>
    public required double Threshold { get; init; }

    /// <summary>Those that still follow their series.</summary>
    public List<Signal> Signals { get; init; } = [];

    /// <summary>Those after which new trouble in their series is another matter.</summary>
    public List<Signal> Past { get; private set; } = [];

    /// <summary>The snapshot in which the trouble began.</summary>
    public int First { get; private set; }

    /// <summary>The last snapshot in which it was there.</summary>
    public int Last { get; private set; } = int.MinValue;

    /// <summary>The snapshot in which its readings were most unusual together.</summary>
    public int Peak { get; private set; }

    /// <summary>The quiet snapshots after which it has ended.</summary>
    public int Patience { get; private set; }

    /// <summary>Whether its leading series have sent nothing since the trouble, which thus may be going on.</summary>
    public bool IsUnheard { get; private set; }

    /// <summary>What a monitor last told of it.</summary>
    public Headline? Told { get; set; }

    /// <summary>The evidence of its strongest signal.</summary>
    [MemoryPackInclude]
    private double Strongest { get; set; }

    [MemoryPackInclude]
    private double PeakIntensity { get; set; }

    [MemoryPackIgnore]
    public IEnumerable<Signal> All => Past.Concat(Signals);

    [MemoryPackIgnore]
    public bool IsGap => All.First().Key.Kind == SignalKind.Gap;

    /// <summary>Whether it has been seen to stop. A burst of new links is over at once.</summary>
    [MemoryPackIgnore]
    public bool HasCalmed =>
        Signals.Exists(
            signal => signal.Course[^1].Snapshot > Last || (signal.State == MarkKind.Accepted && Leads(signal)))
        || Signals.TrueForAll(signal => signal.Key.Kind == SignalKind.LinksGained);

    /// <summary>The evidence of several series. Neighbours are seldom independent, so each counts less.</summary>
    public static double Combine(IEnumerable<double> scores, Tuning tuning) => scores
        .OrderDescending()
        .Select((score, rank) =>
            rank == 0 ? score : Math.Max(0, score - tuning.MemberCost) * Math.Pow(rank + 1, -tuning.MemberDecay))
        .Sum();

    /// <summary>How unusual some signals' readings in one snapshot are together.</summary>
    public static double Intensity(IEnumerable<Signal> signals, int snapshot, Tuning tuning) => Combine(
        signals.Where(signal => signal.Last == snapshot && signal.State == MarkKind.Unusual).Select(one => one.Excess),
        tuning);

    public bool Leads(Signal signal) => signal.Score >= Leading * Strongest;

    public void Add(List<Signal> signals)
    {
        Signals.AddRange(signals);
        Last = Last == int.MinValue ? signals.Max(signal => signal.Last) : Last;
        Measure();
    }

    /// <summary>Takes in another incident that has proved to be the same trouble.</summary>
    public void Absorb(OpenIncident other)
    {
        Past.AddRange(other.Past);
        Last = Math.Max(Last, other.Last);
        if (other.PeakIntensity > PeakIntensity)
        {
            PeakIntensity = other.PeakIntensity;
            Peak = other.Peak;
        }

        Add(other.Signals);
    }

    /// <summary>Stops following the chosen signals.</summary>
    public void Retire(Predicate<Signal> isChosen)
    {
        Past.AddRange(Signals.FindAll(isChosen));
        Signals.RemoveAll(isChosen);
        if (Past.Count > MostPast)
        {
            Past = [.. Past.OrderByDescending(signal => signal.Score).DistinctBy(signal => signal.Key)];
        }
    }

    /// <summary>Notes whether a snapshot continues it, and whether that is its worst.</summary>
    public void Review(int snapshot, Tuning tuning)
    {
        Measure();

        // Among many members, chance alone makes some a little unusual in every snapshot.
        var firm = Math.Max(Tuning.Notable, Math.Min(Lasting * Strongest, Threshold));
        if (Signals.Exists(signal =>
            signal.Last == snapshot && (signal.RunScore >= firm || (Leads(signal) && signal.IsNearPeak))))
        {
            Last = snapshot;
        }

        if (Intensity(Signals, snapshot, tuning) is var intensity && intensity > PeakIntensity && Last == snapshot)
        {
            PeakIntensity = intensity;
            Peak = snapshot;
        }

        // Links and rows are plainly back or not. Readings may pause, and a long trouble for longer, unless steady.
        Patience = All.All(signal => signal.Key.Kind != SignalKind.Reading) ? 1
            : Signals.Exists(signal => signal.IsShifted && Leads(signal)) ? ShortestPatience
            : Math.Clamp((Last - Opened) / 2, ShortestPatience, LongestPatience);
    }

    /// <summary>Notes whether it is unheard. A count is not, since no row of it means that nothing happened.</summary>
    public void Listen(int snapshot, ScoringRules rules)
    {
        var leading = Signals.FindAll(Leads);
        IsUnheard = snapshot > Last && leading.Count > 0 && leading.TrueForAll(signal =>
            signal is { Key.Kind: SignalKind.Reading, State: MarkKind.Unusual or MarkKind.Lingering }
            && signal.Last <= Last && !rules.Of(signal.Key.Name.Metric).Traits.Counts);
    }

    private void Measure()
    {
        Strongest = All.Max(signal => signal.Score);
        var least = Math.Min(Threshold, Early * Strongest);
        First = Math.Min(Opened, All.Where(signal => signal.Score >= least).Min(signal => signal.First));
    }
}
