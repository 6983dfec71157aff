using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using OrleansGraph.Formats;
using OrleansGraph.Tests;

namespace OrleansGraph.Benchmarks;

/// <summary>One server process on the local profile. The load comes from this process, on the same cores.</summary>
internal sealed class ServiceBenchmarks : IBenchmarks
{
    public IEnumerable<(string, Action<Bench>)> All() =>
    [
        ("service-ingest", bench => WithServer(bench, Ingest)),
        ("service-fairness", bench => WithServer(bench, Fairness)),
        ("service-memory", bench => WithServer(bench, Memory)),
    ];

    private static void WithServer(Bench bench, Func<Bench, ServerProcess, TempFolder, Task> run)
    {
        using var folder = new TempFolder();
        using var server = new ServerProcess("--data", folder.PathOf("data"));
        server.Start().Wait();
        run(bench, server, folder).GetAwaiter().GetResult();
    }

    /// <summary>The reading benchmark's ten million rows among 200,000 vertices, from four producers.</summary>
    private static async Task Ingest(Bench bench, ServerProcess server, TempFolder folder)
    {
        var (api, path) = (await server.NewTenant(), folder.PathOf("events.csv"));
        ReadingBenchmarks.Write(path, "host-");
        var (graphs, read) = (0, 0L);
        foreach (var size in new[] { 1_000_000, 100_000 })
        {
            var batches = File.ReadLines(path).Skip(1).Chunk(size)
                .Select(rows => Encoding.UTF8.GetBytes(EventStream.Header + string.Join('\n', rows)))
                .ToList();
            var times = Bench.Alternate(3, Read, () => Send($"g{++graphs}", batches).Wait());
            var graph = await api.Get($"graphs/g{graphs}?count=false");
            bench.Agree($"batches of {size:N0} rows", graph.Number("rows") == read);
            Bench.Figure("  the file reader, warm and without cutting snapshots", read / times[0] / 1e6, "M rows/s");
            Bench.Figure("  durable ingest over HTTP", read / times[1] / 1e6, "M rows/s");
            Bench.Figure("  stored size", (double)graph.Number("bytes") / read, "bytes a row");
            bench.AtLeast("  share of the reader's rate", times[0] / times[1], 0.333);
        }

        void Read() => read = EdgeListReader.Read(new(InputFiles.Expand([path]), new())).Report.Rows;

        async Task Send(string name, List<byte[]> batches)
        {
            await api.Put($"graphs/{name}", new { step = "1h", manualWatermark = true });
            await Parallel.ForEachAsync(
                batches.Index(),
                new ParallelOptions { MaxDegreeOfParallelism = 4 },
                async (batch, _) => await api.Post($"graphs/{name}/events", batch.Item, $"{batch.Index}"));
        }
    }

    /// <summary>
    /// 1,000 monitored graphs each get a snapshot every ten seconds. An outage shows in every fourth, and its time runs
    /// from sending the batch that closes that snapshot to reading the alert.
    /// </summary>
    private static async Task Fairness(Bench bench, ServerProcess server, TempFolder folder)
    {
        var stream = new EventStream(Links: 100);
        var graphs = new List<(Api Api, string Path, int First)>();
        for (var tenant = 0; tenant < 100; tenant++)
        {
            var api = await server.NewTenant();
            graphs.AddRange(await Task.WhenAll(Enumerable.Range(10 * tenant, 10).Select(async number =>
            {
                var (path, first) = ($"graphs/g{number}", 16 + (number % 4));
                await api.Put(path, new { step = 1 });
                await api.Put($"{path}/monitors/links", new { analysis = "changes" });
                await api.Post($"{path}/events", stream.Batch(0, first));
                return (api, path, first);
            })));
        }

        var (hog, heavy) = (await server.NewTenant(), ClusterBenchmarks.Endless());
        await heavy.Upload(hog);
        await Rounds(0, 1);
        var quiet = await Rounds(1, 4);
        var job = await heavy.Submit(hog);
        var loaded = await Rounds(5, 4);
        bench.Agree("the heavy job ran throughout", (await hog.Get($"jobs/{job}")).Text("state") == "running");
        Bench.Figure("95th percentile of the time to an alert", quiet, "ms");
        bench.AtMost("the same beside a heavy job", loaded, Math.Round(Math.Max(2 * quiet, 1000)), "ms");
        server.Process.Refresh();
        Bench.Figure("the server's peak memory", server.Process.PeakWorkingSet64 / 1e6, "MB");

        async Task<double> Rounds(int first, int count)
        {
            var (times, clock, steps) = (new ConcurrentBag<double>(), Stopwatch.StartNew(), new List<Task>());
            for (var step = 0; step < count * graphs.Count; step++)
            {
                await Task.Delay((int)Math.Max(0, (10 * step) - clock.ElapsedMilliseconds));
                steps.Add(Step(graphs[step % graphs.Count], first + (step / graphs.Count), times));
            }

            await Task.WhenAll(steps);
            return times.Order().ElementAt((int)(0.95 * times.Count));
        }

        async Task Step((Api Api, string Path, int First) graph, int round, ConcurrentBag<double> times)
        {
            var (api, path, snapshot) = (graph.Api, graph.Path, graph.First + round);
            var after = snapshot % 4 == 3
                ? (await api.Get($"{path}/alerts?after={long.MaxValue}")).Number("newest")
                : -1;
            var clock = Stopwatch.StartNew();
            await api.Post($"{path}/events", stream.Batch(snapshot));
            if (after >= 0)
            {
                var alerts = (await api.Get($"{path}/alerts?after={after}&wait=5")).List("alerts");
                times.Add(alerts.Exists(alert =>
                    alert.Number("snapshot") == snapshot - 1) ? clock.Elapsed.TotalMilliseconds : 1e6);
            }
        }
    }

    /// <summary>A snapshot a batch, with three monitors. Two of its 200 vertices are new each time.</summary>
    private static async Task Memory(Bench bench, ServerProcess server, TempFolder folder)
    {
        var (api, stream) = (await server.NewTenant(), new EventStream(Links: 200));
        await api.Put("graphs/g", new { step = 1, retention = 100 });
        await api.Put("graphs/g/monitors/links", new { analysis = "changes" });
        await api.Put("graphs/g/monitors/counts", new { analysis = "anomalies" });
        await api.Put("graphs/g/vertices/v3/watch");
        var (memory, clock) = (new List<double>(), Stopwatch.StartNew());
        for (var snapshot = 0; snapshot < 10_000; snapshot++)
        {
            await api.Post("graphs/g/events", stream.Batch(snapshot) + $"x{snapshot},y{snapshot},{snapshot}\n");
            server.Process.Refresh();
            memory.Add(server.Process.WorkingSet64 / 1e6);
            while (snapshot % 20 == 0
                && (await api.Get("graphs/g/monitors")).List("monitors").Max(one => one.Number("lag")) > 20)
            {
                await Task.Delay(10);
            }
        }

        var (early, late) = (memory[2000..4000].Average(), memory[8000..].Average());
        bench.Agree(
            "no monitor stopped",
            (await api.Get("graphs/g/monitors")).List("monitors").All(one => one.Text("error") is null));
        Bench.Figure("snapshots a second", 10_000 / clock.Elapsed.TotalSeconds);
        Bench.Figure("resident memory over snapshots 2,000 to 4,000", early, "MB");
        bench.AtMost("and over 8,000 to 10,000, against 1.1 times that", late, Math.Round(1.1 * early), "MB");
        Bench.Figure(
            "the data folder",
            Directory.GetFiles(folder.PathOf("data")).Sum(file => new FileInfo(file).Length) / 1e6,
            "MB");
    }
}
