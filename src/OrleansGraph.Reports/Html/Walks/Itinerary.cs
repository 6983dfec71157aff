namespace OrleansGraph.Reports.Html;

/// <summary>Vertices that were in the same communities at the same times, and so share a lane.</summary>
/// <param name="Vertices">Their names, in order.</param>
/// <param name="Runs">Their stays, in order of time.</param>
internal sealed record Itinerary(List<string> Vertices, List<Run> Runs)
{
    public static List<Itinerary> Of(IEnumerable<(string Vertex, Run Run)> stays) =>
    [
        .. stays.GroupBy(stay => stay.Vertex, stay => stay.Run)
            .Select(own => (Vertex: own.Key, Runs: own.OrderBy(run => run.First).ToList()))
            .OrderBy(one => one.Vertex, StringComparer.Ordinal)
            .GroupBy(one => string.Join(' ', one.Runs.Select(run => (run.First, run.Last, run.Text))))
            .Select(same => new Itinerary([.. same.Select(one => one.Vertex)], same.First().Runs)),
    ];

    public Lane ToLane() => new(Print.Some(Vertices, 2), Runs, Vertices.Count > 1 ? $"×{Vertices.Count}" : null);
}
