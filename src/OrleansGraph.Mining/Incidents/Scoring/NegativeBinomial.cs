using MathNet.Numerics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The distribution of a count that varies more than a Poisson one.</summary>
internal readonly record struct NegativeBinomial(double Mean, double Variance)
{
    private double Odds => 1 - (Mean / Variance);

    private double Shape => Mean * Mean / (Variance - Mean);

    /// <summary>
    /// Minus the log of the chance of a count at least as far out on its side of the mean. The tail is summed as a
    /// geometric series, which is close wherever the chance is small.
    /// </summary>
    public double Surprise(double count)
    {
        var logChance = SpecialFunctions.GammaLn(count + Shape) - SpecialFunctions.GammaLn(Shape)
            - SpecialFunctions.GammaLn(count + 1) + (Shape * Math.Log(1 - Odds)) + (count * Math.Log(Odds));
        var ratio = count > Mean ? Math.Max(Odds, Odds * (count + Shape) / (count + 1))
            : count == 0 ? 0
            : count / (Odds * (count - 1 + Shape));
        return ratio < 1 ? Math.Max(0, Math.Log(1 - ratio) - logChance) : 0;
    }
}
