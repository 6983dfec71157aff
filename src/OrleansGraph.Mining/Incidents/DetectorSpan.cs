using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// What the scoring left of some consecutive snapshots, turned from series by series to snapshot by snapshot.
/// </summary>
internal sealed class DetectorSpan
{
    private readonly Mark[] marks;

    /// <summary>Where the marks of each snapshot start.</summary>
    private readonly int[] starts;
    private readonly ILookup<int, string> edgeMetrics;

    /// <param name="graph">The snapshots' graph.</param>
    /// <param name="calendar">Their numbers and times.</param>
    /// <param name="scored">All of its series, in order.</param>
    /// <param name="before">The state before them.</param>
    public DetectorSpan(MetricGraph graph, Calendar calendar, IReadOnlyList<ScoredSeries> scored, DetectorState before)
    {
        Calendar = calendar;
        Series = graph.Series;
        LinkChanges = PresenceChanges.OfLinks(graph.Links, calendar, before.Links.Present);
        SeriesChanges = PresenceChanges.OfSeries(
            scored.SelectMany(part => part.Stretches), Series, calendar, before.Series.Present);
        edgeMetrics =
            scored.SelectMany(part => part.EdgeMetrics).ToLookup(metric => metric.Value, metric => metric.Key);
        starts = new int[calendar.Count + 2];
        foreach (var part in scored)
        {
            part.Marks.ForEach(mark => starts[mark.Point.Snapshot - calendar.First + 2]++);
        }

        for (var index = 2; index < starts.Length; index++)
        {
            starts[index] += starts[index - 1];
        }

        marks = new Mark[starts[^1]];
        foreach (var part in scored)
        {
            part.Marks.ForEach(mark => marks[starts[mark.Point.Snapshot - calendar.First + 1]++] = mark);
        }
    }

    public Calendar Calendar { get; }

    /// <summary>The names of the series, by the numbers that marks have.</summary>
    public SeriesName[] Series { get; }

    public PresenceChanges LinkChanges { get; }

    public PresenceChanges SeriesChanges { get; }

    public ReadOnlySpan<Mark> MarksAt(int snapshot) =>
        marks.AsSpan(starts[snapshot - Calendar.First]..starts[snapshot - Calendar.First + 1]);

    /// <summary>The metrics of edges that may have their first reading in a snapshot.</summary>
    public IEnumerable<string> EdgeMetricsFrom(int snapshot) => edgeMetrics[snapshot];
}
