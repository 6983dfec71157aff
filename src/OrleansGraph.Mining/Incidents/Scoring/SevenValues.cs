using System.Runtime.CompilerServices;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// Up to seven values, kept in ascending order without a branch. A rhythm sorts so many for nearly every reading of
/// hourly data.
/// </summary>
internal struct SevenValues()
{
    public const int Capacity = 7;

    private float v0 = float.PositiveInfinity;
    private float v1 = float.PositiveInfinity;
    private float v2 = float.PositiveInfinity;
    private float v3 = float.PositiveInfinity;
    private float v4 = float.PositiveInfinity;
    private float v5 = float.PositiveInfinity;
    private float v6 = float.PositiveInfinity;

    public int Count { get; private set; }

    /// <summary>The median and the interquartile range. There must be a value.</summary>
    public readonly (float Median, float Spread) Summary
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Count switch
        {
            1 => (v0, 0),
            2 => ((v0 + v1) / 2, (v1 - v0) / 2),
            3 => (v1, (v2 - v0) / 2),
            4 => ((v1 + v2) / 2, ((3 * (v2 - v1)) + v3 - v0) / 4),
            5 => (v2, v3 - v1),
            6 => ((v2 + v3) / 2, ((3 * (v4 - v1)) + v3 - v2) / 4),
            _ => (v3, (v5 + v4 - v2 - v1) / 2),
        };
    }

    /// <summary>Adds a value, which must be a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(float value)
    {
        v6 = float.MinNative(v6, float.MaxNative(v5, value));
        v5 = float.MinNative(v5, float.MaxNative(v4, value));
        v4 = float.MinNative(v4, float.MaxNative(v3, value));
        v3 = float.MinNative(v3, float.MaxNative(v2, value));
        v2 = float.MinNative(v2, float.MaxNative(v1, value));
        v1 = float.MinNative(v1, float.MaxNative(v0, value));
        v0 = float.MinNative(v0, value);
        Count++;
    }
}
