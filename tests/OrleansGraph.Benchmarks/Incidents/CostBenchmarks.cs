using OrleansGraph.Mining.Tests.Incidents;
using OrleansGraph.Tests;

namespace OrleansGraph.Benchmarks;

/// <summary>The whole <c>incidents</c> command beside <c>inspect</c>, which only reads its input.</summary>
internal sealed class CostBenchmarks : IBenchmarks
{
    private const int Series = 10_000;
    private const int Snapshots = 10_000;

    public IEnumerable<(string, Action<Bench>)> All() => [("incidents-dense", Dense), ("incidents-sparse", Sparse)];

    private static void Dense(Bench bench)
    {
        (string Name, int Metrics, int Minutes, double Swing)[] cases =
        [
            ("five metrics a row, by the minute", 5, 1, 0),
            ("five metrics a row, hourly with a daily rhythm", 5, 60, 40),
            ("a column a vertex, by the minute", 0, 1, 0),
            ("a column a vertex, by the minute with a daily rhythm", 0, 1, 40),
        ];
        foreach (var (name, metrics, minutes, swing) in cases)
        {
            using var folder = new TempFolder();
            var vertices = Series / Math.Max(1, metrics);
            var ring = Enumerable.Range(0, vertices).Select(vertex => $"v{vertex},v{(vertex + 1) % vertices}");
            var graph = folder.Write("graph.csv", string.Join('\n', ["source,target", .. ring]));
            Write(folder.PathOf("readings.csv"), metrics, minutes, swing);
            Compare(bench, name, [folder.PathOf("readings.csv"), "--graph", graph, "--step", $"{minutes}m"], 3, 1500);
        }
    }

    private static void Sparse(Bench bench)
    {
        if (Bench.RealData("incidents/attacks") is { } folder)
        {
            Compare(bench, "attacks", new Recording(folder).Arguments, 10, 500);
        }
    }

    private static void Compare(Bench bench, string name, string[] arguments, double mostTimes, double mostMegabytes)
    {
        var peak = 0.0;
        var seconds = Bench.Alternate(
            3,
            () => bench.Tool(["inspect", .. arguments]),
            () => peak = Math.Max(peak, bench.Tool(["incidents", .. arguments]).PeakMegabytes));
        bench.AtMost($"{name}: {seconds[1]:F2} s, inspect {seconds[0]:F2} s", seconds[1] / seconds[0], mostTimes, "x");
        bench.AtMost($"{name}: memory", peak, mostMegabytes, "MB");
    }

    /// <summary>
    /// Gaussian noise, with a tripled series for five snapshots in every hundred. 0 metrics is a wide table.
    /// </summary>
    private static void Write(string path, int metrics, int minutes, double swing)
    {
        var (random, width) = (new Random(1), metrics == 0 ? Series : metrics);
        using var file = new StreamWriter(path, append: false, System.Text.Encoding.ASCII, 1 << 20);
        file.Write(metrics == 0 ? "time," : "time,vertex,");
        file.WriteLine(
            string.Join(',', Enumerable.Range(0, width).Select(column => metrics == 0 ? $"v{column}" : $"m{column}")));
        for (var snapshot = 0; snapshot < Snapshots; snapshot++)
        {
            var time = $"{new DateTime(2026, 1, 5).AddMinutes(snapshot * minutes):s}";
            var level = 100 + (swing * Math.Sin(2 * Math.PI * snapshot * minutes / 1440));
            var faulty = snapshot % 100 >= 95 ? snapshot / 100 * 97 : -1;
            for (var series = 0; series < Series; series++)
            {
                var value = MathNet.Numerics.Distributions.Normal.Sample(random, (series == faulty ? 3 : 1) * level, 5);
                file.Write(series % width > 0 ? "" : metrics == 0 ? time : $"{time},v{series / width}");
                file.Write($",{value:F2}{(series % width == width - 1 ? "\n" : "")}");
            }
        }
    }
}
