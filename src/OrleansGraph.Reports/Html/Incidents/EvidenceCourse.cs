using OrleansGraph.Incidents;

namespace OrleansGraph.Reports.Html;

/// <summary>A piece of evidence as the parts of a plot.</summary>
internal sealed class EvidenceCourse(Evidence evidence)
{
    /// <summary>A reading of so many times the band's top would flatten the band on a linear scale.</summary>
    private const double Spike = 15;

    public Series Observed => SeriesOf("observed", point => point.Observed);

    public UsualBand Usual => new(
        SeriesOf("usual", point => point.Usual),
        SeriesOf("low", point => point.Low),
        SeriesOf("high", point => point.High));

    /// <summary>A scale for the readings and the band, with the movement as its title.</summary>
    public Scale Scale
    {
        get
        {
            double[] band = [.. evidence.Course.SelectMany(point => new[] { point.Low, point.Usual, point.High })];
            double[] values = [evidence.Observed, .. Observed.Values, .. band];
            var level = evidence.Course.Select(point => Math.Max(Math.Abs(point.Low), Math.Abs(point.High)))
                .Order().ElementAtOrDefault(evidence.Course.Count / 2);
            return level > 0 && values.Max(Math.Abs) > Spike * level
                ? Scale.Compressed(Movement, values, level)
                : Scale.Linear(Movement, values, fromZero: values.Min() < values.Max() / 2);
        }
    }

    /// <summary>The worst reading and the usual one, with as many digits as it takes to tell them apart.</summary>
    public string Movement
    {
        get
        {
            var digits = Enumerable.Range(3, 5).FirstOrDefault(
                digits => Words.Rounded(evidence.Observed, digits) != Words.Rounded(evidence.Usual, digits), 3);
            return $"{(evidence.Observed > evidence.Usual ? "Rose" : "Fell")} to "
                + $"{Words.Rounded(evidence.Observed, digits)} from a usual {Words.Rounded(evidence.Usual, digits)}";
        }
    }

    private Series SeriesOf(string name, Func<EvidencePoint, double> value) =>
        new(name, [.. evidence.Course.Select(point => (point.Snapshot + 0.5, value(point)))]);
}
