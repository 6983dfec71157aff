namespace OrleansGraph.Reports.Html;

/// <summary>
/// The part of a network that lies around a region, at its true coordinates. Degrees of longitude are shortened as they
/// are at the region's latitude, so that distances there are true in every direction.
/// </summary>
internal sealed class Map
{
    private const int MostMarks = 1500;
    private const double KilometresPerDegree = 111.2;
    private const double InsetSide = 84;

    private readonly Coordinates coordinates;
    private readonly double squeeze;
    private readonly Spot centre;
    private readonly double zoom;
    private readonly List<string> located;

    /// <param name="scene">The data, which must have coordinates.</param>
    /// <param name="region">The vertices to show. Each has coordinates.</param>
    /// <param name="finding">Says which edges were present.</param>
    public Map(Scene scene, IReadOnlyList<string> region, Finding finding)
    {
        coordinates = scene.Coordinates!;
        var latitude = double.DegreesToRadians(region.Average(vertex => coordinates.Places[vertex].Y));
        squeeze = coordinates.AreDegrees ? Math.Max(0.05, Math.Cos(latitude)) : 1;
        located = [.. scene.Vertices.Where(coordinates.Places.ContainsKey).Union(region)];
        var (near, whole) = (Box.Around([.. region.Select(Project)]), Box.Around([.. located.Select(Project)]));
        var span = Math.Max(1.5 * SpanOf(near), SpanOf(whole) / (region.Count > 1 ? 12 : 6));
        var showsAll = span >= 0.8 * SpanOf(whole);
        (centre, span) = showsAll ? (whole.Centre, 1.15 * SpanOf(whole)) : (near.Centre, span);
        zoom = NetworkDrawing.Frame.Width / (span > 1e-12 ? span : 1);

        var visible = located.Where(vertex => NetworkDrawing.Frame.Holds(SpotOf(vertex)))
            .OrderBy(vertex => (Project(vertex) - near.Centre).Length).Take(MostMarks).ToList();
        Vertices = Dots(visible.Select(SpotOf));
        Edges = string.Concat(visible.SelectMany(vertex => scene.EdgesAt(vertex, finding)).Distinct()
            .Where(edge => coordinates.Places.ContainsKey(edge.Source) && coordinates.Places.ContainsKey(edge.Target))
            .Take(MostMarks).Select(edge => $"M{SpotOf(edge.Source)}L{SpotOf(edge.Target)}"));
        Inset = showsAll ? null : InsetOf(whole, [.. region.Select(SpotOf)]);
    }

    /// <summary>The path of the dots of all vertices in view.</summary>
    public string Vertices { get; }

    /// <summary>The path of their edges.</summary>
    public string Edges { get; }

    /// <summary>The whole network in small, with the part that is in view. Null if all of it is.</summary>
    public (Box Frame, string Dots, Box View)? Inset { get; }

    public bool AreDegrees => coordinates.AreDegrees;

    /// <summary>A round distance, and its length in the drawing.</summary>
    public (double Length, string Label) Ruler
    {
        get
        {
            var perUnit = zoom / (AreDegrees ? KilometresPerDegree : 1);
            var distance = Scale.RoundStep(40 / perUnit);
            var unit = AreDegrees ? "km" : distance == 1 ? "unit" : "units";
            return (distance * perUnit, $"{Print.Value(distance)} {unit}");
        }
    }

    public Spot SpotOf(string vertex) => NetworkDrawing.Frame.Centre + ((Project(vertex) - centre) * zoom);

    /// <summary>How wide a view must be to hold a box.</summary>
    private static double SpanOf(Box box) =>
        Math.Max(box.Width, box.Height * NetworkDrawing.Frame.Width / NetworkDrawing.Frame.Height);

    private static string Dots(IEnumerable<Spot> spots) => string.Concat(
        spots.Select(spot => new Spot(Math.Round(spot.X), Math.Round(spot.Y))).Distinct().Select(spot => $"M{spot}h0"));

    private Spot Project(string vertex) => new(coordinates.Places[vertex].X * squeeze, -coordinates.Places[vertex].Y);

    /// <summary>It takes the upper corner in which it hides less of the region.</summary>
    private (Box, string, Box) InsetOf(Box whole, Spot[] region)
    {
        var canvas = NetworkDrawing.Frame;
        var frame = new[] { 4 + (InsetSide / 2), canvas.Width - 4 - (InsetSide / 2) }
            .Select(x => new Box(new Spot(x, 4 + (InsetSide / 2)), InsetSide, InsetSide))
            .MinBy(corner => region.Count(corner.Holds));
        var (width, height) = (canvas.Width / zoom, canvas.Height / zoom);
        var reach = new Spot(width, height) * 0.5;
        var low = new Spot(whole.Left, whole.Top);
        var all = Box.Around([low, low + new Spot(whole.Width, whole.Height), centre - reach, centre + reach]);
        var shrink = (InsetSide - 8) / Math.Max(all.Width, all.Height);
        var dots = Dots(located.Select(vertex => Shrunk(Project(vertex))));
        return (frame, dots, new Box(Shrunk(centre), width * shrink, height * shrink));

        Spot Shrunk(Spot spot) => frame.Centre + ((spot - all.Centre) * shrink);
    }
}
