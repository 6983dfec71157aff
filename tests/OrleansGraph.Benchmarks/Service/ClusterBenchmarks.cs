using System.Diagnostics;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Anomalies;
using OrleansGraph.Mining.Changes;
using OrleansGraph.Mining.Walks;
using OrleansGraph.Tests;

namespace OrleansGraph.Benchmarks;

/// <summary>
/// Silo processes on Linux, on the Azurite that ORLEANSGRAPH_TEST_AZURITE names. That shares their cores.
/// </summary>
internal sealed class ClusterBenchmarks : IBenchmarks
{
    public IEnumerable<(string, Action<Bench>)> All() =>
    [
        ("cluster-scaling", bench => OnAzurite(bench, Scaling)),
        ("cluster-faults", bench => OnAzurite(bench, Faults)),
        ("cluster-busy", bench => OnAzurite(bench, Busy)),
    ];

    /// <summary>A job that keeps all threads busy for longer than any benchmark.</summary>
    public static Workload Endless() => new(
        "walk-simulate", """{"runs":1000000,"duration":100000}""", new Lattice { Side = 2 }.Build().ToDataset());

    private static IEnumerable<Workload> Heavy()
    {
        yield return new("changes", """{"top":100}""", Outages(edges: 500_000, snapshots: 300));
        yield return new("changes", """{"top":100,"linkage":"average"}""", Outages(edges: 40_000, snapshots: 80));
        var readings = new PlantedAnomalies().On(Topology.Grid(1000), new SeededRandom(1));
        yield return new("anomalies", """{"permutations":599}""", readings.ToDataset());
        yield return Endless() with { Options = """{"runs":4000,"duration":20000}""" };

        static Dataset Outages(int edges, int snapshots) =>
            new PlantedOutages { Snapshots = snapshots, Regions = 100, Noise = 0.02 }
                .On(Topology.ScaleFree(edges, new SeededRandom(1)), new SeededRandom(1))
                .ToDataset();
    }

    private static void OnAzurite(Bench bench, Func<Bench, string, Task> run)
    {
        if (Environment.GetEnvironmentVariable("ORLEANSGRAPH_TEST_AZURITE") is not { Length: > 0 } account)
        {
            bench.Agree("ORLEANSGRAPH_TEST_AZURITE is set", false);
            return;
        }

        run(bench, account).GetAwaiter().GetResult();
    }

    /// <summary>Each time runs from submission to the result, and includes loading the graph on every silo.</summary>
    private static async Task Scaling(Bench bench, string account)
    {
        using SiloCluster one = new(account), two = new(account);
        await Task.WhenAll(
            one.Add(["taskset", "-c", "0"]), two.Add(["taskset", "-c", "0"]), two.Add(["taskset", "-c", "1"]));
        Api[] tenants = [await one.Silos[0].NewTenant(), await two.Silos[0].NewTenant()];
        foreach (var work in Heavy().Where(work => (bench.Setting("analysis") ?? work.Analysis) == work.Analysis))
        {
            await Task.WhenAll(tenants.Select(tenant => tenant.Send("DELETE", $"graphs/{work.Analysis}")));
            await Task.WhenAll(tenants.Select(work.Upload));
            var results = new HashSet<string>();
            var times = Bench.Alternate(
                int.Parse(bench.Setting("rounds") ?? "3"),
                () => results.Add(Workload.JsonOf(work.RunInLibrary(new RunSettings { Threads = 1 }))),
                () => results.Add(tenants[0].Result(work.Submit(tenants[0]).Result).Result),
                () => results.Add(tenants[1].Result(work.Submit(tenants[1]).Result).Result));
            bench.Agree($"{work.Analysis} {work.Options}", results.Count == 1);
            bench.AtLeast("  the library on one thread", times[0], 10, "s");
            bench.AtMost("  one silo, against the library", times[1] / times[0], 1.3, "x");
            bench.AtLeast("  two silos' speed-up", times[1] / times[2], 1.6, "x");
        }
    }

    /// <summary>
    /// The whole time from a fault to the last result, which is more than the time that the fault added.
    /// </summary>
    private static async Task Faults(Bench bench, string account)
    {
        using var drill = new FaultDrill(account);
        await drill.Start();
        await drill.Grow();
        foreach (var (name, strike, mend) in drill.Faults())
        {
            var (wrong, seconds) = await drill.Run(strike, mend);
            bench.AtMost(name, seconds, 60, "s");
            bench.Agree("  results", wrong.Count == 0);
        }

        var (rows, sent, alerts, expected, _) = await drill.Audit();
        bench.Agree("rows and alerts", rows == sent && alerts.SequenceEqual(expected));
    }

    /// <summary>Each silo has four times as many threads at work as it has cores.</summary>
    private static async Task Busy(Bench bench, string account)
    {
        using var cluster = new SiloCluster(account) { Threads = 4 };
        await Task.WhenAll(cluster.Add(["taskset", "-c", "0"]), cluster.Add(["taskset", "-c", "1"]));
        var (api, work) = (await cluster.Silos[0].NewTenant(), Endless());
        await work.Upload(api);
        var (job, clock, before) = (await work.Submit(api), Stopwatch.StartNew(), Cpu());
        await Task.Delay(TimeSpan.FromMinutes(3));
        bench.AtLeast(
            "the idler silo's share of its core, over three minutes",
            Cpu().Zip(before).Min(cpu => cpu.First - cpu.Second) / clock.Elapsed,
            0.9);
        bench.Agree("the job is running", (await api.Get($"jobs/{job}")).Text("state") == "running");
        bench.AtMost("silos voted dead", await cluster.Count("Dead"), 0);

        TimeSpan[] Cpu() =>
            [.. cluster.Silos.Select(silo => Process.GetProcessById(silo.Process.Id).TotalProcessorTime)];
    }
}
