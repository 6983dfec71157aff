using System.Diagnostics;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>What may end the work early: the user's time budget, which leaves a result, and cancellation.</summary>
internal readonly record struct Allowance(long Started, double? Seconds, CancellationToken Cancellation)
{
    public static Allowance StartingNow(SearchOptions options) =>
        new(Stopwatch.GetTimestamp(), options.TimeBudget, default);

    /// <summary>The same without a time budget, for work that a result cannot do without.</summary>
    public Allowance Unhurried => this with { Seconds = null };

    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public bool IsSpent()
    {
        Cancellation.ThrowIfCancellationRequested();
        return Seconds is not null && Stopwatch.GetElapsedTime(Started).TotalSeconds > Seconds;
    }
}
