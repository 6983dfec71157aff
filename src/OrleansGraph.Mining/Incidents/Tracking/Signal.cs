using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The trouble of one series or one region of links, from its first unusual snapshot on.</summary>
[MemoryPackable]
internal sealed partial class Signal(SignalKey key, MetricClass @class)
{
    /// <summary>A longer course is thinned to half.</summary>
    private const int LongestCourse = 96;

    public SignalKey Key => key;

    /// <summary>
    /// Whether its series has kept a new level for long. New faults in the series are then other signals.
    /// </summary>
    public bool IsShifted { get; set; }

    /// <summary>The key under which it gets its observations.</summary>
    [MemoryPackIgnore]
    public SignalKey Address => IsShifted ? key with { Kind = SignalKind.Shift } : key;

    public MetricClass Class => @class;

    /// <summary>The incident that follows it, if any does.</summary>
    [MemoryPackIgnore]
    public OpenIncident? Incident { get; set; }

    /// <summary>For links, where they changed.</summary>
    public LinkExtent? Extent { get; private set; }

    /// <summary>For links, how many times over they make an incident.</summary>
    public double Ratio { get; private set; }

    public int First { get; private set; }

    /// <summary>The last snapshot in which it was unusual.</summary>
    public int Last { get; private set; }

    /// <summary>The evidence of its best run.</summary>
    public double Score { get; private set; }

    /// <summary>The evidence of its latest run.</summary>
    public double RunScore { get; private set; }

    public int RunFirst { get; private set; }

    /// <summary>The evidence of its latest unusual reading alone.</summary>
    public double Excess { get; private set; }

    /// <summary>Its most unusual reading.</summary>
    public Point Peak { get; private set; }

    /// <summary>Whether its latest unusual reading was at least half as far out as that.</summary>
    public bool IsNearPeak { get; private set; }

    /// <summary>The <see cref="Observation.Credit"/> of its best run.</summary>
    public double Credit { get; private set; }

    /// <summary>What it adds to its incident's rank: the weights of all its readings, as NetSpot sums.</summary>
    public double Weight { get; private set; }

    /// <summary>What its latest reading was.</summary>
    public MarkKind State { get; private set; }

    /// <summary>Its readings, by ascending snapshot.</summary>
    public List<Point> Course { get; init; } = [];

    [MemoryPackInclude]
    private double PeakExcess { get; set; }

    /// <summary>The snapshots between two points of the course, at least.</summary>
    [MemoryPackInclude]
    private int Stride { get; set; } = 1;

    public void Add(Observation observation)
    {
        var mark = observation.Mark;
        if (mark.Kind == MarkKind.Unusual)
        {
            AddUnusual(mark, observation.Credit);
            Weight += observation.Weight;
            Extent = observation.Extent;
            Ratio = Math.Max(Ratio, observation.Ratio);
        }
        else if (mark.Kind is MarkKind.Lingering or MarkKind.Accepted)
        {
            Last = mark.Point.Snapshot;
        }

        State = mark.Kind;
        foreach (var point in mark.Lead ?? [])
        {
            Plot(point);
        }

        Plot(mark.Point);
    }

    private void AddUnusual(Mark mark, double credit)
    {
        const double WeakLeadIn = 0.25;
        if (Score == 0 || (mark.RunFirst > First && Score < Math.Min(Tuning.Notable, WeakLeadIn * mark.RunScore)))
        {
            First = mark.RunFirst;
        }

        var isFurther = Math.Abs(mark.Point.Value - mark.Point.Usual) > Math.Abs(Peak.Value - Peak.Usual);
        if (Score == 0 || (mark.Point.IsHigh == Peak.IsHigh ? isFurther : mark.Excess > PeakExcess))
        {
            Peak = mark.Point.Tidied();
        }

        IsNearPeak = (mark.Point.Value - mark.Point.Usual) / (Peak.Value - Peak.Usual) >= 0.5;
        Credit = mark.RunScore >= Score ? credit : Credit;
        PeakExcess = Math.Max(PeakExcess, mark.Excess);
        Last = mark.Point.Snapshot;
        Excess = mark.Excess;
        RunScore = mark.RunScore;
        RunFirst = mark.RunFirst;
        Score = Math.Max(Score, mark.RunScore);
    }

    private void Plot(Point point)
    {
        var place = Course.Count;
        while (place > 0 && Course[place - 1].Snapshot > point.Snapshot)
        {
            place--;
        }

        if (place > 0 && Course[place - 1].Snapshot == point.Snapshot)
        {
            return;
        }

        // The newest point stands in until a stride has passed, so that the course always reaches the present.
        if (place == Course.Count && place > 1 && Course[^1].Snapshot - Course[^2].Snapshot < Stride
            && Course[^1].Snapshot != Peak.Snapshot)
        {
            Course.RemoveAt(--place);
        }

        Course.Insert(place, point.Tidied());
        if (Course.Count > LongestCourse)
        {
            Stride *= 2;
            var index = 0;
            Course.RemoveAll(old => index++ % 2 == 1 && old.Snapshot != Peak.Snapshot);
        }
    }
}
