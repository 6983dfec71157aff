using System.Globalization;

namespace OrleansGraph.Reports.Html;

/// <summary>An axis of a chart: it places values from 0 to 1, and has labelled ticks.</summary>
public sealed class Scale
{
    private readonly double low;
    private readonly double high;
    private readonly Func<double, double> warp;

    internal Scale(
        string title,
        double low,
        double high,
        IEnumerable<(double At, string Label)> ticks,
        Func<double, double>? warp = null)
    {
        Title = title;
        this.warp = warp ?? (value => value);
        this.low = this.warp(low);
        this.high = this.warp(high);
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
        return new Scale($"{title} (logarithmic)", Math.Pow(10, first), Math.Pow(10, last), ticks, Math.Log10);
    }

    /// <summary>
    /// A scale for a spike far beyond a usual level. It is linear from 0 to about that level, so that it takes values
    /// of any sign, and logarithmic beyond. The level gets at least about a fifth of it, however large the spike.
    /// </summary>
    internal static Scale Compressed(string title, IReadOnlyCollection<double> values, double level)
    {
        const int MostDecades = 3;
        var unit = Math.Pow(10, Math.Round(Math.Log10(level)));
        var least = Math.Min(0, values.Min());
        var most = Math.Max(0, values.Max());
        var decades = (int)Math.Ceiling(Math.Log10(Math.Max(-least, most) / unit) - 1e-9);
        var stride = Math.Max(1, (decades + MostDecades - 1) / MostDecades);
        var powers = Enumerable.Range(0, MostDecades + 1).Select(step => unit * Math.Pow(10, step * stride)).ToList();
        double[] ticks = [.. Reach(-least).Select(tick => -tick).Reverse(), 0, .. Reach(most)];
        return new Scale(
            $"{title} (logarithmic)",
            Math.Min(least, ticks[0]),
            Math.Max(most, ticks[^1]),
            ticks.Select(tick => (tick, Label(tick))),
            Warp);

        // The powers up to the first that takes in a value. A value well within the unit needs none.
        IEnumerable<double> Reach(double value) =>
            value < unit / 3 ? [] : powers.Take(powers.Count(power => power < value * (1 - 1e-9)) + 1);

        double Warp(double value) => Math.Abs(value) <= unit
            ? value / unit
            : Math.Sign(value) * (1 + (Math.Log10(Math.Abs(value) / unit) / stride));
    }

    /// <summary>The least of 1, 2, 5, 10, 20 and so on, or of their tenths, that reaches the given length.</summary>
    internal static double RoundStep(double least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * (least / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    internal double Place(double value) => (warp(value) - low) / (high - low);

    private static string Label(double tick) => (tick + 0.0).ToString(
        Math.Abs(tick) switch
        {
            0 or (>= 1e-4 and < 1e6) => "#,0.######",
            >= 1e6 and < 1e9 => "0,,.####M",
            _ => "0.####e0",
        },
        CultureInfo.InvariantCulture);
}
