using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// The largest recent errors of a series on one side, and from them the chance of a larger one. Beyond a high quantile
/// the tail is Pareto, with the index of Hill ("A Simple General Approach to Inference About the Tail of a
/// Distribution"), so a heavy-tailed series needs a far larger error than a light-tailed one. The chance is averaged
/// over the index's uncertainty, which keeps it honest when the sample is small.
/// </summary>
[MemoryPackable]
internal sealed partial class TailSample
{
    private const int Capacity = 32;

    /// <summary>When it has seen so many readings, it forgets the older half.</summary>
    private const int Memory = 2048;

    /// <summary>The tail is at most one in so many readings.</summary>
    private const int Thinness = 8;

    /// <summary>Before any error is seen, the index is as if so many had shown it to be 3.</summary>
    private const double PriorCount = 3;
    private const double PriorMeanLog = 1.0 / 3;

    /// <summary>Tied errors would otherwise make the tail look like a wall.</summary>
    private const double LeastMeanLog = 0.12;

    /// <summary>Where the floor starts the tail, this share of the readings is taken to pass it.</summary>
    private const double FloorShare = 0.02;

    /// <summary>One glitch must not blind the series, so an error is kept as at most this many times the largest.</summary>
    private const float LargestStep = 8;

    /// <summary>The errors above <see cref="Bar"/>, descending.</summary>
    [MemoryPackInclude]
    private List<Entry> Entries { get; init; } = [];

    [MemoryPackInclude]
    private float Bar { get; set; }

    [MemoryPackInclude]
    private float StartSurprise { get; set; }

    [MemoryPackInclude]
    private float Weight { get; set; }

    [MemoryPackInclude]
    private float LogSum { get; set; }

    /// <summary>The same sum, with the few logs that lie far beyond the others cut down.</summary>
    [MemoryPackInclude]
    private float TrimmedLogSum { get; set; }

    /// <summary>The readings that the sample stands for.</summary>
    public int Count { get; private set; }

    /// <summary>The error at which the tail starts, as of the last fit.</summary>
    public float Start { get; private set; }

    /// <summary>Where it would start without a floor.</summary>
    public float Quantile { get; private set; }

    /// <summary>The largest error that is ordinary, as of the last fit.</summary>
    public float Reach { get; private set; }

    /// <summary>Counts a reading, whose error is 0 or less if it lies on the other side.</summary>
    /// <returns>Whether the sample has changed, and so needs a new fit.</returns>
    public bool Add(float error)
    {
        if (++Count == Memory)
        {
            ForgetOlderHalf();
        }

        if (error <= Bar)
        {
            return false;
        }

        if (Start > 0 && Count > Tuning.WarmUp)
        {
            error = Math.Min(error, LargestStep * Math.Max(Start, Entries is [var largest, ..] ? largest.Error : 0));
        }

        var place = Entries.Count;
        while (place > 0 && Entries[place - 1].Error < error)
        {
            place--;
        }

        Entries.Insert(place, new Entry(error, MathF.Log(error), Count));
        if (Entries.Count > Capacity)
        {
            Bar = Entries[^1].Error;
            Entries.RemoveAt(Capacity);
        }

        return true;
    }

    /// <param name="floor">No error up to this is unusual.</param>
    /// <param name="ordinary">The surprise that <see cref="Reach"/> stands for.</param>
    public void Fit(float floor, double ordinary)
    {
        var wanted = Math.Clamp(Count / Thinness, 2, Capacity);
        var quantile = wanted < Entries.Count ? Entries[wanted].Error : Bar;
        Quantile = quantile;
        Start = Math.Max(quantile, floor);
        if (Start == 0 && Entries.Count > 0)
        {
            Start = Entries[^1].Error / 2;
        }

        var beyond = 0;
        while (beyond < Entries.Count && Entries[beyond].Error > Start)
        {
            beyond++;
        }

        var (logs, trimmedLogs) = SumLogs(beyond, hidden: floor > quantile ? Math.Max(0, wanted - beyond) : 0);

        // The errors that the floor hides still show that the series is calm.
        var assumed = PriorCount + (floor > quantile ? Math.Max(0, wanted - beyond) : 0);
        var share = Math.Max((beyond + 0.5) / (Count + 1), floor > quantile ? FloorShare : 0);
        Weight = (float)(beyond + assumed);
        LogSum = (float)(Math.Max(logs, beyond * LeastMeanLog) + (assumed * PriorMeanLog));
        TrimmedLogSum = (float)(Math.Max(trimmedLogs, beyond * LeastMeanLog) + (assumed * PriorMeanLog));
        StartSurprise = (float)-Math.Log(share);
        var stretch = Math.Exp(Math.Max(0, ordinary - StartSurprise) / Weight) - 1;
        Reach = (float)(Start * Math.Exp(TrimmedLogSum * stretch));
    }

    /// <summary>Minus the log of the chance of so large an error, which lies beyond <see cref="Reach"/>.</summary>
    /// <param name="error">The error.</param>
    /// <param name="isAlone">
    /// Whether it stands alone, so that the series' rare spikes could explain it. They do not explain a run.
    /// </param>
    public double Surprise(double error, bool isAlone)
    {
        // A series that has never left 0 has no scale, so any departure is taken to be a small one.
        var log = Start > 0 ? Math.Log(error / Start) : Math.Log(1.5);
        var surprise = StartSurprise + (Weight * Math.Log(1 + (log / (isAlone ? LogSum : TrimmedLogSum))));
        return isAlone ? Math.Min(surprise, RankSurprise(error)) : surprise;
    }

    /// <summary>Minus the log of the share of readings whose error was about as large. Infinite if none was.</summary>
    private double RankSurprise(double error)
    {
        var alike = 0;
        while (alike < Entries.Count && Entries[alike].Error >= 0.8 * error)
        {
            alike++;
        }

        return Math.Log((double)Count / alike);
    }

    /// <summary>The logs of the largest errors over the start, summed as they are and trimmed.</summary>
    /// <param name="beyond">How many errors pass the start.</param>
    /// <param name="hidden">How many more would, but for the floor.</param>
    private (double Whole, double Trimmed) SumLogs(int beyond, int hidden)
    {
        // In a Pareto tail, about one log in fifteen is over four times the median.
        const double Trim = 4;
        var (start, middle) = (Math.Log(Start), (beyond + hidden) / 2);
        var limit = Trim * Math.Max(LeastMeanLog, middle < beyond ? Entries[middle].Log - start : PriorMeanLog / 2);
        var (whole, trimmed) = (0.0, 0.0);
        for (var index = 0; index < beyond; index++)
        {
            whole += Entries[index].Log - start;
            trimmed += Math.Min(limit, Entries[index].Log - start);
        }

        return (whole, trimmed);
    }

    private void ForgetOlderHalf()
    {
        const int Half = Memory / 2;
        Count -= Half;
        Entries.RemoveAll(entry => entry.Age <= Half);
        for (var index = 0; index < Entries.Count; index++)
        {
            Entries[index] = Entries[index] with { Age = Entries[index].Age - Half };
        }

        // The series has grown calmer than the bar.
        if (Entries.Count < Capacity / 4)
        {
            Bar *= Entries.Count == 0 ? 0.25f : 0.8f;
        }
    }

    /// <summary>An error, its logarithm, and <see cref="Count"/> when it came.</summary>
    internal readonly record struct Entry(float Error, float Log, int Age);
}
