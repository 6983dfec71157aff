using System.Globalization;
using OrleansGraph.Anomalies;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Anomalies;

namespace OrleansGraph.Mining.Tests.Anomalies;

/// <summary>How good the regions are, measured in the same way by tests and benchmarks.</summary>
internal static class Quality
{
    /// <summary>How far the best region falls short of each optimum in a folder's optima.csv, in percent.</summary>
    public static List<(string Instance, double Gap)> SteinerGaps(string folder) =>
    [
        .. File.ReadLines(Path.Join(folder, "optima.csv")).Skip(1).Select(line => line.Split(',')).Select(cells =>
        {
            var readings = InputReader.ReadReadings([Path.Join(folder, cells[0] + ".csv")]);
            var found = AnomaliesAnalysis.Run(readings, new() { Scores = true, Top = 1, Failures = 1 }).Regions[0];
            return (cells[0], 100 * (1 - (found.Score / double.Parse(cells[1], CultureInfo.InvariantCulture))));
        }),
    ];

    public static Readings Traffic(string folder) =>
        InputReader.ReadReadings([Path.Join(folder, "los_speed.csv")], graph: Path.Join(folder, "los_adj.csv"));

    public static double TopTwenty(Readings readings, AnomaliesOptions options) =>
        AnomaliesAnalysis.Run(readings, options with { Top = 20, Permutations = 0 }).Regions.Sum(one => one.Score);

    /// <summary>
    /// The share of true findings at the point of the ranking where 80% of the planted regions have been found, or 0
    /// if they never are. A finding is true if at least half of its readings lie in one planted region.
    /// </summary>
    public static double PrecisionAtRecall(PlantedReadings planted, SearchMethod search)
    {
        var options = new AnomaliesOptions
        {
            Search = search,
            Permutations = 0,
            Top = planted.Regions.Count * (search == SearchMethod.SingleEdge ? 100 : 3),
        };
        var (recalled, right) = (new HashSet<PlantedRegion>(), 0.0);
        foreach (var (index, region) in AnomaliesAnalysis.Run(planted.ToReadings(), options).Regions.Index())
        {
            if (planted.Regions.FirstOrDefault(truth => truth.ShareOf(region) >= 0.5) is { } truth)
            {
                right++;
                recalled.Add(truth);
            }

            if (recalled.Count >= 0.8 * planted.Regions.Count)
            {
                return right / (index + 1);
            }
        }

        return 0;
    }

    /// <summary>The share of runs on pure noise that report a significant region.</summary>
    public static double FalseAlarms(int runs, int edges, int snapshots, int permutations) =>
        Enumerable.Range(0, runs).Average(run =>
        {
            var noise = new PlantedAnomalies { Regions = 0, Snapshots = snapshots }
                .On(Topology.Grid(edges), new SeededRandom(run, -1));
            var result = AnomaliesAnalysis.Run(noise.ToReadings(), new() { Permutations = permutations, Seed = run });
            return result.Regions.Any(region => region.PValue <= 0.05) ? 1 : 0;
        });
}
