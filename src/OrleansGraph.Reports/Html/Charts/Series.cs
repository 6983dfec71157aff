using System.Text;

namespace OrleansGraph.Reports.Html;

/// <summary>A curve in a plot. A value that is not a number leaves a gap.</summary>
/// <param name="Name">What the legend calls it.</param>
/// <param name="Points">In order of x.</param>
public sealed record Series(string Name, IReadOnlyList<(double X, double Y)> Points)
{
    /// <summary>The side of the square in which paths are drawn. The browser stretches it to the plot.</summary>
    internal const int Side = 1000;

    private const int MostPoints = 600;
    private const int MostMarked = 40;

    /// <summary>Whether each point is a column as wide as a snapshot, which suits counts.</summary>
    internal bool IsColumns { get; init; }

    /// <summary>Whether its points get dots, if they are few.</summary>
    internal bool IsMarked { get; init; } = true;

    internal IEnumerable<double> Values => Points.Select(point => point.Y);

    /// <summary>A value for each snapshot from the first.</summary>
    internal static Series OverTime(string name, int first, IEnumerable<double> values) =>
        new(name, [.. values.Select((value, index) => (first + index + 0.5, value))]);

    internal string Path(Scale x, Scale y) => IsColumns ? Columns(x, y) : Line(x, y);

    /// <summary>A dot on each point of a short curve, and on any point that has a gap on both sides.</summary>
    internal string Dots(Scale x, Scale y)
    {
        var points = IsColumns || !IsMarked ? [] : Thinned();
        return string.Concat(points
            .Where((point, index) => Has(index) && (points.Count <= MostMarked || !(Has(index - 1) || Has(index + 1))))
            .Select(point => $"M{At(point, x, y)}h0"));

        bool Has(int index) => index >= 0 && index < points.Count && double.IsFinite(points[index].Y);
    }

    internal static string At((double X, double Y) point, Scale x, Scale y) =>
        $"{Print.Length(Side * x.Place(point.X))} {Print.Length(Side * (1 - y.Place(point.Y)))}";

    private string Line(Scale x, Scale y)
    {
        var (path, isDrawing) = (new StringBuilder(), false);
        foreach (var point in Thinned())
        {
            var isKnown = double.IsFinite(point.Y);
            path.Append(isKnown ? (isDrawing ? "L" : "M") + At(point, x, y) : "");
            isDrawing = isKnown;
        }

        return path.ToString();
    }

    /// <summary>Where columns would be too thin to see, several share one that is as high as their highest.</summary>
    private string Columns(Scale x, Scale y)
    {
        var gap = Points.Count <= MostPoints / 5 ? 0.08 : 0;
        return string.Concat(
            from chunk in Points.Chunk((2 * Points.Count / MostPoints) + 1)
            let top = chunk.Max(point => point.Y)
            where top > 0
            select $"M{At((chunk[0].X - 0.5 + gap, 0), x, y)}V{Print.Length(Side * (1 - y.Place(top)))}"
                + $"H{Print.Length(Side * x.Place(chunk[^1].X + 0.5 - gap))}V{Words.Exact(Side)}z");
    }

    /// <summary>Keeps the lowest and the highest of each few points, so that no peak is lost.</summary>
    private IReadOnlyList<(double X, double Y)> Thinned() => Points.Count <= MostPoints ? Points :
    [
        .. Points.Chunk((2 * Points.Count / MostPoints) + 1).SelectMany(chunk =>
        {
            var known = chunk.Where(point => double.IsFinite(point.Y)).DefaultIfEmpty(chunk[0]).ToList();
            return new[] { known.MinBy(point => point.Y), known.MaxBy(point => point.Y) }.OrderBy(point => point.X);
        }),
    ];
}
