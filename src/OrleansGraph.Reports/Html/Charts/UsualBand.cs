namespace OrleansGraph.Reports.Html;

/// <summary>What was expected of a curve. The three series have the same x, and no gaps.</summary>
/// <param name="Middle">The expected values.</param>
/// <param name="Low">The lowest ordinary ones.</param>
/// <param name="High">The highest.</param>
public sealed record UsualBand(Series Middle, Series Low, Series High)
{
    /// <summary>The outline of the area between the lowest and the highest.</summary>
    internal string Area(Scale x, Scale y) => Low.Points.Count == 0
        ? ""
        : $"M{string.Join('L', High.Points.Concat(Low.Points.Reverse()).Select(point => Series.At(point, x, y)))}z";
}
