using System.Runtime.CompilerServices;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// The level of a series, as two running means of clipped errors: a steady one, and a quick one that stands in if the
/// series has proved to wander. The steady one notices a climb, and the quick one is not alarmed by a daily tide.
/// </summary>
internal struct Level(double start, float meanError)
{
    private const int SteadyMemory = 64;
    private const int QuickMemory = 12;
    private const int LongMemory = 1024;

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

    public readonly double Value => Wanders ? quick : steady;

    private readonly bool Wanders => quickLoss < Advantage * steadyLoss;

    /// <param name="reading">The reading, less the rhythm's profile.</param>
    /// <param name="width">How many times its usual noise the series has at that moment.</param>
    /// <param name="floor">The change that is too small to matter.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Follow(float reading, float width, float floor)
    {
        count += count < LongMemory ? 1 : 0;
        var limit = float.MaxNative(Clip * meanError, floor);
        var steadyError = Within((float)(reading - steady) / width, 2 * limit);
        var quickError = Within((float)(reading - quick) / width, 2 * limit);
        var size = Math.Abs(Wanders ? quickError : steadyError);
        var longRate = 1f / count;
        var rate = float.MaxNative(longRate, 1f / SteadyMemory);
        var trust = float.MinNative(1, width);
        steadyLoss += longRate * (Math.Abs(steadyError) - steadyLoss);
        quickLoss += longRate * (Math.Abs(quickError) - quickLoss);
        meanError += rate * (float.MinNative(size, limit) - meanError);
        steady += rate * trust * Within(steadyError, limit);
        quick += 1f / QuickMemory * trust * Within(quickError, limit);

        // A series that rests on one value has exactly that level.
        if (reading == previous && size < floor / 4)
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

    private static float Within(float value, float limit) => float.MinNative(float.MaxNative(value, -limit), limit);
}
