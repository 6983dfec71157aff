using OrleansGraph.Anomalies;
using OrleansGraph.Formats;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Anomalies;
using OrleansGraph.Tests;

namespace OrleansGraph.Benchmarks;

/// <summary>
/// The heaviest-subgraph solver beside pcst_fast, whose Python module lies in the folder that <c>--pcst</c> names. Our
/// time includes the reductions; the peer is given its graph with the positive edges contracted already.
/// </summary>
internal sealed class SolverBenchmarks : IBenchmarks
{
    public IEnumerable<(string, Action<Bench>)> All() => [("anomalies-pcst", Compare)];

    private static void Compare(Bench bench)
    {
        if (bench.Setting("pcst") is null)
        {
            Console.WriteLine("  Give the folder of pcst_fast's Python module with --pcst.");
            return;
        }

        if (Bench.RealData("steiner") is { } folder)
        {
            var files = Directory.GetFiles(folder)
                .Where(path => !path.EndsWith("optima.csv", StringComparison.Ordinal));
            Compare(bench, "the Steiner instances", [.. files.Select(path => InputReader.ReadReadings([path]))]);
        }

        foreach (var edges in new[] { 20_000, 200_000 })
        {
            Compare(bench, $"{edges:N0} edges of noise", [Scores(edges, mu: 0.01)]);
            Compare(bench, $"{edges:N0} edges, a fifth of them positive", [Scores(edges, mu: 0.2)]);
        }
    }

    /// <summary>One snapshot of a grid, scored as NetSpot does: -log2(p/μ) of uniform p-values.</summary>
    private static Readings Scores(int edges, double mu)
    {
        var (grid, random) = (Topology.Grid(edges), new SeededRandom(1));
        return Readings.FromEdgeSeries(grid.Edges.ToDictionary(
            ends => new Edge(grid.Names[ends.Item1], grid.Names[ends.Item2]),
            _ => new[] { (float)-Math.Log2((1 - random.NextDouble()) / mu) }));
    }

    private static void Compare(Bench bench, string name, Readings[] instances)
    {
        using var folder = new TempFolder();
        var problems =
            Array.ConvertAll(instances, readings => (Links: MemberGraph.Of(readings), Weights: WeightsOf(readings)));
        var files = instances.Select((readings, index) => folder.Write($"{index}.csv", string.Concat(
            readings.Ends.Select(
                (ends, edge) => $"{ends.Source},{ends.Target},{problems[index].Weights[edge]:R}\n")))).ToList();
        double[] ours = [];
        Bench.WarmUp(Solve);
        var rounds = Enumerable.Range(0, 3).Select(_ => (
            Ours: Bench.Seconds(Solve),
            Peer: bench.Python("Anomalies/pcst_peer.py", [bench.Setting("pcst"), .. files]).Output
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => Array.ConvertAll(line.Split(' '), double.Parse))
                .ToList())).ToList();
        var peer = rounds[0].Peer.ConvertAll(line => line[0]);
        Bench.Figure($"{name}: our time", 1000 * rounds.Select(round => round.Ours).Order().ElementAt(1), "ms");
        bench.AtMost(
            "  instances on which we score lower", ours.Zip(peer).Count(pair => pair.First < pair.Second - 1e-3), 0);
        bench.AtLeast("  our score over theirs", ours.Zip(peer).Average(pair => pair.First / pair.Second), 1, "x");
        bench.AtMost(
            "  our time over theirs",
            rounds.Select(round => round.Ours / round.Peer.Sum(line => line[1])).Order().ElementAt(1),
            5,
            "x");

        void Solve() => ours =
            Array.ConvertAll(problems, one => new HeaviestSubgraph(one.Links).Find(one.Weights, 0, default).Weight);
    }

    private static double[] WeightsOf(Readings readings)
    {
        var (weights, only) = (new double[readings.Members + readings.Vertices.Count], new float[1]);
        for (var edge = 0; edge < readings.Members; edge++)
        {
            readings.CopySeries(edge, only);
            weights[edge] = only[0];
        }

        return weights;
    }
}
