using System.Diagnostics;
using OrleansGraph.Anomalies;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Anomalies;
using OrleansGraph.Mining.Tests.Anomalies;

namespace OrleansGraph.Benchmarks;

internal sealed class AnomaliesBenchmarks : IBenchmarks
{
    private const int PaperVertices = 1923;
    private const int PaperEdges = 6208;
    private const int PaperSnapshots = 8640;

    private static readonly RunSettings OneThread = new() { Threads = 1 };
    private static readonly AnomaliesOptions TopHundred = new() { Top = 100, Permutations = 0 };

    public IEnumerable<(string, Action<Bench>)> All() =>
    [
        ("anomalies-steiner", Steiner), ("anomalies-exhaustive", AgainstExhaustive), ("anomalies-planted", Planted),
        ("anomalies-noise", Noise), ("anomalies-cost", Speed), ("anomalies-scaling", Scaling),
    ];

    private static void Steiner(Bench bench)
    {
        if (Bench.RealData("steiner") is { } folder)
        {
            var gaps = Quality.SteinerGaps(folder);
            gaps.FindAll(one => one.Gap > 0.1).ForEach(one => Bench.Figure(one.Instance, one.Gap, "%"));
            bench.AtMost($"mean gap to the optimum, of {gaps.Count}", gaps.Average(one => one.Gap), 1, "%");
            bench.AtMost("worst gap", gaps.Max(one => one.Gap), 10, "%");
        }
    }

    private static void AgainstExhaustive(Bench bench)
    {
        Compare("planted", new PlantedAnomalies().On(Topology.Grid(400), new SeededRandom(1)).ToReadings(), new());
        if (Bench.RealData("traffic") is { } traffic)
        {
            Compare("traffic", Quality.Traffic(traffic), new() { Tail = Tail.Low });
            var byDay = new InputOptions { Step = Step.Parse("1d"), From = "1998-11-13" };
            Compare(
                "enron", Formats.InputReader.ReadReadings([Bench.RealData("enron/emails.csv.gz")], byDay), new());
        }

        void Compare(string name, Readings readings, AnomaliesOptions options)
        {
            var best = Quality.TopTwenty(readings, options with { Search = SearchMethod.Exhaustive });
            bench.AtLeast($"{name}: top 20, share of Exhaustive's score", Share(SeedStrategy.Hsms), 99, "%");
            Bench.Figure($"{name}: --seeds max", Share(SeedStrategy.Max), "%");
            Bench.Figure($"{name}: --seeds random", Share(SeedStrategy.Random), "%");

            double Share(SeedStrategy seeds) =>
                100 * Quality.TopTwenty(readings, options with { Seeds = seeds }) / best;
        }
    }

    private static void Planted(Bench bench)
    {
        foreach (var strength in new[] { 3.5, 3, 2.5 })
        {
            var networks = Enumerable.Range(0, 10).Select(seed => new PlantedAnomalies { Strength = strength }
                .On(seed % 2 == 0 ? Topology.Grid(400) : Topology.ScaleFree(400, new(seed)), new(seed))).ToList();
            bench.AtLeast($"{strength} deviations: precision at recall 0.8", Precision(SearchMethod.Netspot), 0.9);
            Bench.Figure($"{strength} deviations: the single-edge baseline", Precision(SearchMethod.SingleEdge));

            double Precision(SearchMethod search) => networks.Average(one => Quality.PrecisionAtRecall(one, search));
        }
    }

    /// <summary>An exact test errs in 5% of runs, and in 400 runs below 7.2% with a chance of 97.5%.</summary>
    private static void Noise(Bench bench) => bench.AtMost(
        "400 runs on noise that report a region at 0.05", 100 * Quality.FalseAlarms(400, 60, 400, 39), 7.2, "%");

    private static void Speed(Bench bench)
    {
        var small = Roads(500, 1000).ToReadings();
        Bench.WarmUp(() => AnomaliesAnalysis.Run(small, TopHundred, OneThread));
        GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var planted = Roads(PaperEdges, PaperSnapshots);
        var readings = planted.ToReadings();
        AnomaliesAnalysis.Run(readings, TopHundred);

        // The peak is the whole process's, which is why this benchmark's name sorts first.
        var peak = Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;
        var copy = new float[PaperSnapshots];
        var seconds = Bench.Alternate(
            3,
            () => Array.ForEach(planted.Series, series =>
            {
                series.CopyTo(copy, 0);
                Array.Sort(copy);
            }),
            () => AnomaliesAnalysis.Run(readings, TopHundred, OneThread));
        Bench.Figure($"Array.Sort of {PaperEdges} series of {PaperSnapshots}", seconds[0], "s");
        Bench.Figure($"scoring and the top 100 on {readings.Vertices.Count} vertices, one thread", seconds[1], "s");
        bench.AtMost("their ratio", seconds[1] / seconds[0], 2);
        bench.AtMost("peak memory, with the readings", peak, 700, "MB");
    }

    private static void Scaling(Bench bench)
    {
        var sizes = new[] { Roads(1000, 2000), Roads(1000, 8000), Roads(4000, 2000) }.Select(one => one.ToReadings());
        Action[] runs = [.. sizes.Select(one => (Action)(() => AnomaliesAnalysis.Run(one, TopHundred, OneThread)))];
        Bench.WarmUp(runs[0]);
        var seconds = Bench.Alternate(3, runs);
        bench.AtMost("time for 4 times the snapshots", seconds[1] / seconds[0], 4.4, "x");
        bench.AtMost("time for 4 times the edges", seconds[2] / seconds[0], 5, "x");
    }

    /// <summary>
    /// A band of roads with the paper's ratio of edges to vertices, and an anomaly for each 60 edges.
    /// </summary>
    private static PlantedReadings Roads(int edges, int snapshots)
    {
        var vertices = (int)((long)edges * PaperVertices / PaperEdges);
        var side = (int)Math.Sqrt(vertices);
        var links = new[] { 1, side, side + 1, side - 1 }
            .SelectMany(step => Enumerable.Range(0, vertices - step).Select(vertex => (vertex, vertex + step)));
        var topology = new Topology(
            [.. Enumerable.Range(0, vertices).Select(vertex => $"v{vertex:D5}")], [.. links.Take(edges)]);
        var plan = new PlantedAnomalies { Snapshots = snapshots, Regions = edges / 60, MaxSize = 30, MaxDuration = 24 };
        return plan.On(topology, new SeededRandom(1));
    }
}
