using OrleansGraph.Incidents;
using OrleansGraph.Metrics;

namespace OrleansGraph.Benchmarks;

/// <summary>
/// The simple baseline: readings over four standard deviations from their series' mean, with those of consecutive
/// snapshots taken as one incident, and its vertices ranked by their largest z-score.
/// </summary>
internal static class ZScoreBaseline
{
    public static IEnumerable<Incident> Find(MetricGraph graph)
    {
        var groups = new List<List<(int Snapshot, string Vertex, double Score)>>();
        foreach (var outlier in Outliers(graph).OrderBy(outlier => outlier.Snapshot))
        {
            if (groups.Count == 0 || outlier.Snapshot > groups[^1][^1].Snapshot + 1)
            {
                groups.Add([]);
            }

            groups[^1].Add(outlier);
        }

        return groups.Select(Describe).OrderByDescending(incident => incident.Score);
    }

    private static IEnumerable<(int Snapshot, string Vertex, double Score)> Outliers(MetricGraph graph)
    {
        var readings = new List<Reading>();
        foreach (var (series, name) in graph.Series.Index())
        {
            graph.Read(series, readings);
            var mean = readings.Average(reading => (double)reading.Value);
            var deviation = Math.Sqrt(readings.Average(reading => Math.Pow(reading.Value - mean, 2)));
            foreach (var (snapshot, value) in readings.Where(one => Math.Abs(one.Value - mean) > 4 * deviation))
            {
                yield return (snapshot, name.Target ?? name.Source, Math.Abs(value - mean) / deviation);
            }
        }
    }

    private static Incident Describe(List<(int Snapshot, string Vertex, double Score)> outliers) => new()
    {
        Id = "",
        Summary = "",
        First = outliers[0].Snapshot,
        Last = outliers[^1].Snapshot,
        Start = null,
        End = null,
        Kind = IncidentKind.Readings,
        Severity = Severity.Warning,
        Score = outliers.Max(outlier => outlier.Score),
        Ongoing = false,
        BecameUsual = false,
        Peak = outliers[0].Snapshot,
        Suspects =
        [
            .. outliers.OrderByDescending(outlier => outlier.Score).DistinctBy(outlier => outlier.Vertex)
                .Select(outlier => new Suspect { Vertex = outlier.Vertex, Score = outlier.Score, Reason = "" }),
        ],
        Evidence = [],
        Vertices = [],
        Edges = [],
    };
}
