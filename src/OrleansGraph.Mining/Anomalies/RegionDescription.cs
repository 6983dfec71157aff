using System.Globalization;
using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>Turns regions into findings: their names, their readings beside the usual ones, and a sentence.</summary>
internal sealed class RegionDescription(
    Readings readings, AnomalyScores scores, AnomaliesOptions options, PermutationTest? test)
{
    private const int MostColumns = 48;

    private readonly RadixOrder order = new(readings.Axis.Count);

    /// <summary>A member's score in each snapshot. By default, that against its whole series.</summary>
    public Func<int, float[]> ScoresOf { get; init; } = scores.Of;

    public AnomalousRegion Describe(Region region, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var stride = ((region.Last - region.First) / MostColumns) + 1;
        var courses = Array.ConvertAll(region.Members, member => CourseOf(member, region));
        var (vertices, edges) = readings.Extent(region.Members);
        var (observed, usual) = (Mean(courses.SelectMany(c => c.Observed)), Mean(courses.SelectMany(c => c.Usual)));
        var members = region.Members.Zip(courses, (member, course) => new RegionMember
        {
            Vertex = readings.AtVertices ? readings.Vertices[member] : null,
            Edge = readings.AtVertices ? null : readings.NameOf(member),
            Score = course.Scores.Sum(score => (double)score),
            Scores = [.. course.Scores.Chunk(stride).Select(column => Mean(column)!.Value)],
            Observed = [.. course.Observed.Chunk(stride).Select(Mean)],
            Usual = [.. course.Usual.Chunk(stride).Select(Mean)],
        }).ToList();
        var (first, last) = (readings.Axis.Origin + region.First, readings.Axis.Origin + region.Last);
        string[] span = [Words.Exact(first), Words.Exact(last)];
        return new AnomalousRegion
        {
            Id = Finding.IdOf(
                "anomaly", [.. span, .. vertices, .. edges.SelectMany(e => new[] { e.Source, e.Target })]),
            Summary = $"{Place(members)} {Behaviour(members.Count, courses)} {Time(region)}: "
                + $"{Round(observed)} on average, against a usual {Round(usual)}.",
            Metric = options.Metric,
            First = first,
            Last = last,
            Start = readings.Axis.StartOf(region.First),
            End = readings.Axis.EndOf(region.Last),
            Score = region.Score,
            Overlap = Math.Round(Math.Max(0, members.Sum(member => member.Score) - region.Score), 9),
            PValue = test?.PValueOf(region.Score),
            Significant = test is null ? null : region.Score >= test.Threshold,
            Observed = observed ?? 0,
            Usual = usual ?? 0,
            Vertices = vertices,
            Edges = edges,
            Stride = stride,
            Members = members,
        };
    }

    /// <summary>The mean of those that are not missing, to the digits that a float holds.</summary>
    private static double? Mean(IEnumerable<float> values) =>
        values.Where(value => !float.IsNaN(value)).Average(value => (double?)value) is { } mean
            ? Significant(mean, "G7")
            : null;

    private static double Significant(double value, string format) =>
        double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static string Round(double? value) => Math.Abs(value ?? 0) is >= 100 and < 1e15
        ? Words.Number((long)Math.Round(value ?? 0))
        : Words.Exact(Significant(value ?? 0, "G3"));

    private Course CourseOf(int member, Region region)
    {
        var span = region.First..(region.Last + 1);
        var observed = scores.Observed(member);
        var usual = scores.Usual(observed, order)[span];
        observed = observed[span];

        // Both means must be over the same snapshots.
        return new Course(
            ScoresOf(member)[span], observed, [.. usual.Zip(observed, (a, b) => float.IsNaN(b) ? float.NaN : a)]);
    }

    /// <summary>Names the vertex that has the greatest share of the score.</summary>
    private string Place(List<RegionMember> members)
    {
        if (members is [var only])
        {
            return only.Edge is var (source, target)
                ? $"The link {Short(source)}{(readings.Directed ? "→" : "–")}{Short(target)}"
                : $"Vertex {Short(only.Vertex!)}";
        }

        var centre = members
            .SelectMany(member => member.Edge is var (source, target)
                ? [(source, member.Score), (target, member.Score)]
                : new[] { (Vertex: member.Vertex!, member.Score) })
            .AggregateBy(share => share.Item1, 0.0, (sum, share) => sum + share.Score)
            .MaxBy(share => share.Value).Key;
        var atCentre = members.TrueForAll(member => member.Edge?.Source == centre || member.Edge?.Target == centre);
        return $"{Words.Number(members.Count)} {(readings.AtVertices ? "vertices" : "links")} "
            + $"{(atCentre ? "at" : "around")} {Short(centre)}";

        static string Short(string name) => Words.Shorten(name, 40);
    }

    private string Behaviour(int members, Course[] courses)
    {
        var signs = courses.SelectMany(course => course.Scores.Index().Where(score => score.Item > 0)
            .Select(score => course.Observed[score.Index] > course.Usual[score.Index])).Distinct().ToList();
        var high = options.Tail == Tail.Both ? signs is [var sign] ? sign : (bool?)null : options.Tail == Tail.High;
        return options.Scores ? "scored high" : (members == 1 ? "was unusually " : "were unusually ") + high switch
        {
            true => readings.AreCounts ? "busy" : "high",
            false => readings.AreCounts ? "quiet" : "low",
            null => "high and low",
        };
    }

    private string Time(Region region) => region.First == region.Last
        ? readings.Axis.When(region.First)
        : $"for {Words.Count(region.Last - region.First + 1, "snapshot")} from {readings.Axis.Name(region.First)}";

    private sealed record Course(float[] Scores, float[] Observed, float[] Usual);
}
