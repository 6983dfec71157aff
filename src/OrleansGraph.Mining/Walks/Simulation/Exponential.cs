using System.Runtime.CompilerServices;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// Positive exponential numbers of mean 1, by the ziggurat of Marsaglia and Tsang: nearly always one multiplication.
/// It uses no logarithm of the platform's, whose last bit may differ between machines.
/// </summary>
internal static class Exponential
{
    private const int Layers = 256;
    private const double TailStart = 7.69711747013104972;
    private const double LayerArea = 3.9496598225815571993e-3;
    private const double LogOfTwo = 0.69314718055994530942;

    /// <summary>Layer i is a box of the width <c>Widths[i]</c>, from <c>Heights[i]</c> up to the next height.</summary>
    private static readonly double[] Heights = StackLayers();
    private static readonly double[] Widths =
        [TailStart + 1, .. Heights[1..Layers].Select(height => -Log(height)), 0];

    public static double Draw(SeededRandom random) => Draw((uint)random.NextBits(), random);

    /// <summary>Turns 32 random bits into a number, and draws more in about one case of 50.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Draw(uint bits, SeededRandom random)
    {
        var layer = (int)(bits % Layers);
        var value = ((int)(bits / Layers) + 0.5) * (1.0 / (1 << 24)) * Widths[layer];
        return value < Widths[layer + 1] ? value : AtEdge(layer, value, random);
    }

    private static double AtEdge(int layer, double value, SeededRandom random)
    {
        if (layer == 0)
        {
            return TailStart + Draw(random);
        }

        var height = Heights[layer] + (random.NextDouble() * (Heights[layer + 1] - Heights[layer]));
        return Log(height) < -value ? value : Draw(random);
    }

    private static double[] StackLayers()
    {
        var heights = new double[Layers + 1];
        (heights[1], heights[Layers]) = (LayerArea / (TailStart + 1), 1);
        for (var layer = 2; layer < Layers; layer++)
        {
            heights[layer] = heights[layer - 1] - (LayerArea / Log(heights[layer - 1]));
        }

        return heights;
    }

    /// <summary>ln x = 2 artanh((x − 1) / (x + 1)), as a series, once x is scaled to lie near 1.</summary>
    private static double Log(double number)
    {
        ReadOnlySpan<double> terms =
            [2.0 / 19, 2.0 / 17, 2.0 / 15, 2.0 / 13, 2.0 / 11, 2.0 / 9, 2.0 / 7, 2.0 / 5, 2.0 / 3, 2];
        var exponent = Math.ILogB(number * 1.4142);
        var scaled = Math.ScaleB(number, -exponent);
        var (ratio, sum) = ((scaled - 1) / (scaled + 1), 0.0);
        foreach (var term in terms)
        {
            sum = (sum * (ratio * ratio)) + term;
        }

        return (exponent * LogOfTwo) + (ratio * sum);
    }
}
