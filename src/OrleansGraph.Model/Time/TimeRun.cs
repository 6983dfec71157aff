using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OrleansGraph;

/// <summary>
/// Consecutive times of an input, with their least and greatest. Rows mostly come in order of time, so a rule that
/// never decreases with time often gives one answer for both, and then that answer holds for the whole run.
/// </summary>
internal readonly struct TimeRun
{
    public const int Length = 1024;

    private readonly ReadOnlyMemory<double> times;

    public TimeRun(ReadOnlyMemory<double> times)
    {
        this.times = times;
        (Min, Max) = times.Length == Length ? BoundsOf(times.Span) : (double.NaN, double.NaN);
    }

    public ReadOnlySpan<double> Times => times.Span;

    /// <summary>Whether <see cref="Min"/> and <see cref="Max"/> are known: the run is full and finite.</summary>
    public bool IsBounded => !double.IsNaN(Min);

    public double Min { get; }

    public double Max { get; }

    public static IEnumerable<TimeRun> Split(IEnumerable<ReadOnlyMemory<double>> blocks)
    {
        foreach (var block in blocks)
        {
            for (var first = 0; first < block.Length; first += Length)
            {
                yield return new TimeRun(block.Slice(first, Math.Min(Length, block.Length - first)));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Min, double Max) BoundsOf(ReadOnlySpan<double> times)
    {
        var (least, most, zeros) = (Vector128.Create(times), Vector128.Create(times), Vector128<double>.Zero);
        for (var at = 0; at < Length; at += 4)
        {
            var four = times.Slice(at, 4);
            var (left, right) = (Vector128.Create(four), Vector128.Create(four[2..]));
            least = Vector128.MinNative(least, Vector128.MinNative(left, right));
            most = Vector128.MaxNative(most, Vector128.MaxNative(left, right));

            // Only a finite number gives zero when it is taken from itself.
            zeros |= (left - left) | (right - right);
        }

        return zeros == Vector128<double>.Zero
            ? (Math.Min(least[0], least[1]), Math.Max(most[0], most[1]))
            : (double.NaN, double.NaN);
    }
}
