using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The largest recent errors of a series on one side, and the tail that was last fitted to them.</summary>
[MemoryPackable]
internal sealed partial class TailSample
{
    public const int Capacity = 32;

    /// <summary>When it has seen so many readings, it forgets the older half.</summary>
    private const int Memory = 2048;

    /// <summary>One glitch must not blind a series, so an error is kept as at most so many times the largest.</summary>
    private const float LargestStep = 8;

    /// <summary>The errors above <see cref="Bar"/>, descending.</summary>
    [MemoryPackInclude]
    private List<TailEntry> Entries { get; init; } = [];

    /// <summary>The largest error that is not kept.</summary>
    [MemoryPackInclude]
    private float Bar { get; set; }

    /// <summary>The readings that the sample stands for.</summary>
    public int Count { get; private set; }

    public ParetoTail Tail { get; private set; }

    /// <summary>Counts a reading, whose error is 0 or less if it lies on the other side.</summary>
    /// <returns>Whether the sample has changed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(float error)
    {
        if (++Count == Memory)
        {
            ForgetOlderHalf();
        }

        if (error > Bar)
        {
            Insert(error);
            return true;
        }

        return false;
    }

    /// <param name="floor">No error up to this is unusual.</param>
    /// <param name="ordinary">The surprise that the tail's reach stands for.</param>
    public void Fit(float floor, double ordinary) =>
        Tail = ParetoTail.Fit(CollectionsMarshal.AsSpan(Entries), Bar, Count, floor, ordinary);

    /// <summary>Minus the log of the share of readings whose error was about as large. Infinite if none was.</summary>
    public double RankSurprise(double error)
    {
        var alike = 0;
        while (alike < Entries.Count && Entries[alike].Error >= 0.8 * error)
        {
            alike++;
        }

        return Math.Log((double)Count / alike);
    }

    private void Insert(float error)
    {
        if (Tail.Start > 0 && Count > Tuning.WarmUp)
        {
            var largest = Math.Max(Tail.Start, Entries.Count > 0 ? Entries[0].Error : 0);
            error = Math.Min(error, LargestStep * largest);
        }

        var place = Entries.Count;
        while (place > 0 && Entries[place - 1].Error < error)
        {
            place--;
        }

        if (Entries.Count == Capacity)
        {
            Bar = Math.Min(error, Entries[^1].Error);
            if (place == Capacity)
            {
                return;
            }

            Entries.RemoveAt(Capacity - 1);
        }

        Entries.Insert(place, new TailEntry(error, MathF.Log(error), Count));
    }

    private void ForgetOlderHalf()
    {
        const int Half = Memory / 2;
        Count -= Half;
        Entries.RemoveAll(entry => entry.Arrival <= Half);
        foreach (ref var entry in CollectionsMarshal.AsSpan(Entries))
        {
            entry = entry with { Arrival = entry.Arrival - Half };
        }

        // The series has grown calmer than the bar.
        if (Entries.Count < Capacity / 4)
        {
            Bar *= Entries.Count == 0 ? 0.25f : 0.8f;
        }
    }
}

/// <summary>An error, its logarithm, and the sample's count when it came.</summary>
internal readonly record struct TailEntry(float Error, float Log, int Arrival);
