using OrleansGraph.Changes;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Changes;
using OrleansGraph.Mining.Tests.Changes;
using OrleansGraph.Tests;

namespace OrleansGraph.Benchmarks;

internal sealed class ChangesBenchmarks : IBenchmarks
{
    private static readonly RunSettings OneThread = new() { Threads = 1 };
    private static readonly ChangesOptions Paper = new() { Linkage = Linkage.Leader, Width = 0.25, Raw = true };

    public IEnumerable<(string, Action<Bench>)> All() =>
    [
        ("changes-accuracy", Accuracies), ("changes-pairwise", Pairwise), ("changes-scaling", Scaling),
        ("changes-memory", Memory),
    ];

    private static void Accuracies(Bench bench)
    {
        foreach (var (name, grid) in new[] { ("scale-free", false), ("grid", true) })
        {
            bench.AtLeast($"{name}: defaults", On(new(), new()), 0.95);
            bench.AtLeast(
                $"{name}: defaults, noise on the outages too", On(new() { NoisyRegions = true }, new()), 0.95);
            Bench.Figure($"{name}: defaults, one-snapshot outages only", On(new() { MaxDuration = 1 }, new()));
            Bench.Figure($"{name}: --raw", On(new(), new() { Raw = true }));
            Bench.Figure($"{name}: --linkage leader", On(new(), new() { Linkage = Linkage.Leader }));
            Bench.Figure($"{name}: --space-width 0.2", On(new(), new() { SpaceWidth = 0.2 }));
            Bench.Figure($"{name}: the paper's settings", On(new(), Paper));

            double On(PlantedOutages plan, ChangesOptions options) =>
                Accuracy.OnPlanted(grid, plan, options, networks: 30);
        }
    }

    private static void Pairwise(Bench bench)
    {
        var graph = ThirtyPercentChanging(16_000);

        // At depth 2 the pairwise search is at its cheapest, and the regions are the same as the defaults'.
        (string, ChangesOptions)[] cases =
            [("defaults", new()), ("the paper's settings", Paper), ("--depth 2", new() { Depth = 2 })];
        foreach (var (name, options) in cases)
        {
            List<string> plain = null;
            Bench.WarmUp(() => ChangesAnalysis.Run(graph, options, OneThread));
            var slow = Bench.Seconds(() => plain = PlainCstag.Regions(graph, options));
            var fast = Bench.Alternate(5, () => ChangesAnalysis.Run(graph, options, OneThread))[0];
            var raw = ChangesAnalysis.Run(graph, options with { Raw = true });
            bench.Agree($"{name}: associated regions", plain.SequenceEqual(PlainCstag.Regions(raw)));
            Bench.Figure($"{name}: pairwise", slow, "s");
            Bench.Figure($"{name}: ours, one thread", fast, "s");
            if (options.Depth == 2)
            {
                Bench.Figure($"{name}: speed-up", slow / fast, "x");
            }
            else
            {
                bench.AtLeast($"{name}: speed-up", slow / fast, 100, "x");
            }
        }
    }

    private static void Scaling(Bench bench)
    {
        var (small, large) = (ThirtyPercentChanging(16_000), ThirtyPercentChanging(160_000));
        Bench.WarmUp(() => ChangesAnalysis.Run(small, new(), OneThread));
        var times = Bench.Alternate(
            7, () => ChangesAnalysis.Run(small, new(), OneThread), () => ChangesAnalysis.Run(large, new(), OneThread));
        Bench.Figure("160,000 edges", times[1], "s");
        bench.AtMost("time at 160,000 edges over time at 16,000", times[1] / times[0], 20, "x");
    }

    /// <summary>
    /// The hardest reading of "1% changing": 1% in every snapshot, from a file with a row for each sighting.
    /// </summary>
    private static void Memory(Bench bench)
    {
        using var folder = new TempFolder();
        foreach (var (name, form) in new[] { ("intervals", new[] { "--intervals" }), ("99 million events", []) })
        {
            var path = folder.PathOf("links.csv");
            bench.Tool(
                ["generate", "scale-free", "--edges", "1000000", "--snapshots", "100", "--output", path, .. form]);
            var cost = bench.Tool("changes", path);
            Bench.Figure($"a million edges over 100 snapshots, as {name}: time", cost.Seconds, "s");
            bench.AtMost($"a million edges over 100 snapshots, as {name}: peak", cost.PeakMegabytes, 2000, "MB");
        }
    }

    private static TemporalGraph ThirtyPercentChanging(int edges)
    {
        var random = new SeededRandom(1);
        return new PlantedOutages { Changing = 0.3, Noise = 0 }.On(Topology.ScaleFree(edges, random), random).ToGraph();
    }
}
