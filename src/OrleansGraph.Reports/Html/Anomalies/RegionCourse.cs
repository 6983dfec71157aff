using OrleansGraph.Anomalies;

namespace OrleansGraph.Reports.Html;

/// <summary>
/// The readings of an anomalous region over time. They take in the time before and after it if the data covers the
/// region, and otherwise come from the finding alone.
/// </summary>
internal sealed class RegionCourse
{
    /// <summary>The tones of the heat map beyond that of a usual reading.</summary>
    public const int Levels = 4;

    private const int LeastContext = 12;
    private const int MostColumns = 72;

    private readonly Scene scene;
    private readonly AnomalousRegion region;
    private readonly bool isCovered;

    public RegionCourse(Scene scene, AnomalousRegion region)
    {
        (this.scene, this.region) = (scene, region);
        var (start, end) = (scene.FirstSnapshot, scene.FirstSnapshot + (scene.Readings?.Axis.Count ?? 0) - 1);
        isCovered = start <= region.First && region.Last <= end
            && region.Members.All(one => scene.FindMember(one) >= 0);
        var context = Math.Max(LeastContext, region.Last - region.First + 1);
        (First, Last) = isCovered
            ? (Math.Max(start, region.First - context), Math.Min(end, region.Last + context))
            : (region.First, region.Last);
        Stride = isCovered ? ((Last - First) / MostColumns) + 1 : region.Stride;
    }

    public int First { get; }

    public int Last { get; }

    /// <summary>The snapshots that a cell of the heat map averages.</summary>
    public int Stride { get; }

    public Series Observed() => isCovered
        ? Series.OverTime("observed", First, MeansOf(region.Members))
        : OverRegion("observed", member => member.Observed);

    /// <summary>It reaches both ends of the region, so that even one snapshot gives a line.</summary>
    public Series Usual()
    {
        var usual = OverRegion("usual for them", member => member.Usual);
        var (start, end) = ((region.First + 0.0, usual.Points[0].Y), (region.Last + 1.0, usual.Points[^1].Y));
        return usual with { Points = [start, .. usual.Points, end], IsMarked = false };
    }

    /// <summary>
    /// How far a member strayed from its usual level, in the direction of its anomaly. Each has a scale of its own,
    /// except that one which only connects others has at least the region's, or its noise would look unusual.
    /// </summary>
    public List<Run> HeatOf(RegionMember member)
    {
        var readings = isCovered
            ? [.. MeansOf([member]).Chunk(Stride).Select(cell => cell.Where(double.IsFinite).Average(x => (double?)x))]
            : member.Observed;
        var usual = member.Usual.Average() ?? region.Usual;
        var direction = (member.Score > 0 ? member.Observed.Average() - usual : region.Observed - region.Usual) < 0
            ? -1
            : 1;
        var departures = readings.Select(reading => direction * (reading - usual)).ToList();
        var furthest = Math.Max(departures.Max() ?? 0, member.Score > 0 ? 0 : Math.Abs(region.Observed - region.Usual));
        var tones = departures.Select(departure => departure switch
        {
            null => "absent",
            <= 0 => "heat-0",
            _ => $"heat-{Words.Exact(Math.Round(Levels * departure.Value / furthest))}",
        });
        return Lane.RunsOf(First, tones, Stride);
    }

    private double[] MeansOf(IEnumerable<RegionMember> members) => Activity.Means(
        scene, members.Select(scene.FindMember), First - scene.FirstSnapshot, Last - scene.FirstSnapshot);

    private Series OverRegion(string name, Func<RegionMember, IReadOnlyList<double?>> course) => new(name,
    [
        .. Enumerable.Range(0, course(region.Members[0]).Count).Select(column => (
            Math.Min(region.First + ((column + 0.5) * region.Stride), region.Last + 0.5),
            region.Members.Average(member => course(member).ElementAtOrDefault(column)) ?? double.NaN)),
    ]);
}
