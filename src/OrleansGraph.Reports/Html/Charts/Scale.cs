using System.Globalization;

namespace OrleansGraph.Reports.Html;

/// <summary>An axis of a chart: it places values from 0 to 1, and has labelled ticks.</summary>
public sealed class Scale
{
    private readonly double low;
    private readonly double high;
    private readonly bool isLogarithmic;

    internal Scale(
        string title, double low, double high, IEnumerable<(double At, string Label)> ticks, bool logarithmic = false)
    {
        (Title, isLogarithmic) = (title, logarithmic);
        (this.low, this.high) = (Warp(low), Warp(high));
        Ticks = [.. ticks.Select(tick => (Place(tick.At), tick.Label))];
    }

    /// <summary>What is measured, with its unit.</summary>
    internal string Title { get; }

    internal IReadOnlyList<(double At, string Label)> Ticks { get; }

    /// <summary>A scale between round numbers that takes in all the finite values.</summary>
    internal static Scale Linear(string title, IEnumerable<double> values, bool fromZero = true, string unit = "")
    {
        var finite = values.Where(double.IsFinite).Concat(fromZero ? [0] : []).DefaultIfEmpty().ToList();
        var (least, most) = (finite.Min(), finite.Max());
        var range = most - least > 1e-6 * Math.Abs(most) ? most - least : Math.Max(1, Math.Abs(most));
        var step = Math.Max(RoundStep(range / 4), finite.TrueForAll(double.IsInteger) && range > 1 ? 1 : 0);
        var first = Math.Floor((least / step) + 1e-9);
        var steps = Math.Max(1, (int)(Math.Ceiling((most / step) - 1e-9) - first));
        var ticks = Enumerable.Range(0, steps + 1).Select(index => (first + index) * step).ToList();
        return new Scale(title, ticks[0], ticks[^1], ticks.Select(tick => (tick, Label(tick) + unit)));
    }

    /// <summary>A scale between powers of ten that takes in all the positive values.</summary>
    internal static Scale Logarithmic(string title, IEnumerable<double> values)
    {
        var powers = values.Where(value => value > 0).Select(Math.Log10).DefaultIfEmpty().ToList();
        var first = (int)Math.Floor(powers.Min() + 1e-9);
        var last = Math.Max(first + 1, (int)Math.Ceiling(powers.Max() - 1e-9));
        var ticks = Enumerable.Range(first, last - first + 1)
            .Where(power => (power - first) % (((last - first) / 7) + 1) == 0)
            .Select(power => Math.Pow(10, power))
            .Select(tick => (tick, Label(tick)));
        return new Scale($"{title} (logarithmic)", Math.Pow(10, first), Math.Pow(10, last), ticks, logarithmic: true);
    }

    /// <summary>The least of 1, 2, 5, 10, 20 and so on, or of their tenths, that reaches the given length.</summary>
    internal static double RoundStep(double least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * (least / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    internal double Place(double value) => (Warp(value) - low) / (high - low);

    private static string Label(double tick) => (tick + 0.0).ToString(
        Math.Abs(tick) switch
        {
            0 or (>= 1e-4 and < 1e6) => "#,0.######",
            >= 1e6 and < 1e9 => "0,,.####M",
            _ => "0.####e0",
        },
        CultureInfo.InvariantCulture);

    private double Warp(double value) => isLogarithmic ? Math.Log10(value) : value;
}
