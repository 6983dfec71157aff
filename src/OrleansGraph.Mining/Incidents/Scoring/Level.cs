using System.Runtime.CompilerServices;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// The level of a series, as two running means of clipped errors: a steady one, and a quick one that stands in if the
/// series has proved to wander. The steady one notices a slow climb, and the quick one is not alarmed by a daily tide.
/// </summary>
internal struct Level(double start, float meanError)
{
    private const int SteadyMemory = 64;
    private const int QuickMemory = 12;
    private const int LossMemory = 1024;

    /// <summary>A reading moves a level as if it lay at most so many mean errors away.</summary>
    private const float Clip = 2.5f;

    /// <summary>The quick level stands in when its errors are this share of the steady one's.</summary>
    private const float Advantage = 0.92f;

    private double steady = start;
    private double quick = start;
    private float meanError = meanError;
    private float steadyLoss = meanError;
    private float quickLoss = meanError;
    private float previous;
    private int count = Tuning.WarmUp;

    public readonly double Value => quickLoss < Advantage * steadyLoss ? quick : steady;

    /// <param name="reading">The reading, less the rhythm's profile.</param>
    /// <param name="width">How many times its usual noise the series has at that moment.</param>
    /// <param name="floor">The change that is too small to matter.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Follow(float reading, float width, float floor)
    {
        count = Math.Min(count + 1, LossMemory);
        var limit = Math.Max(Clip * meanError, floor);
        var steadyError = Math.Clamp((float)(reading - steady) / width, -2 * limit, 2 * limit);
        var quickError = Math.Clamp((float)(reading - quick) / width, -2 * limit, 2 * limit);
        var used = quickLoss < Advantage * steadyLoss ? quickError : steadyError;
        var rate = 1f / Math.Min(count, SteadyMemory);
        steadyLoss += (Math.Abs(steadyError) - steadyLoss) / count;
        quickLoss += (Math.Abs(quickError) - quickLoss) / count;
        meanError += rate * (Math.Min(Math.Abs(used), limit) - meanError);
        steady += rate * Math.Clamp(steadyError, -limit, limit) * Math.Min(1, width);
        quick += 1f / QuickMemory * Math.Clamp(quickError, -limit, limit) * Math.Min(1, width);

        // A series that rests on one value has exactly that level.
        if (reading == previous && Math.Abs(used) < floor / 4)
        {
            steady = reading;
            quick = reading;
        }

        previous = reading;
    }

    public void Move(double change)
    {
        steady += change;
        quick += change;
    }
}
