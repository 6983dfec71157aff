using OrleansGraph.Contracts;
using OrleansGraph.Mining;

namespace OrleansGraph.Grains.Tests;

[Collection(nameof(TwoSilos))]
public class LiveGraphTests(TwoSilos cluster)
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task The_tree_of_batches_stays_small_and_finds_what_a_list_would(int seed)
    {
        using var cache = new SiloCache(new());
        var (random, folder) = (new SeededRandom(seed), new Folder(cluster.Store)[Ids.New()]);
        var rows = new RowStore(folder, cache);
        var (tree, top, list) = (new BatchTree(rows), Array.Empty<BatchNode>(), new List<BatchNode>());
        for (var version = 1; version <= 1200; version++)
        {
            // Mostly in order, with some batches late and some that last.
            var from = version - (random.Next(10) == 0 ? random.Next(300) : 0);
            var to = from + (random.Next(20) == 0 ? random.Next(500) : 0);
            list.Add(new BatchNode(0, from, to, to, 1, 1) { Batch = new($"k{version}", "", version, new(1, 0), []) });
            (top, var trash) = await tree.Expire([.. top, list[^1]], before: version - 700);
            top = await tree.Fold(top, version - 1);

            // Had the commit failed here, the batch must be unknown, or its retry would be dropped.
            Assert.Null(await tree.FindKey([], $"k{version}"));
            await Task.WhenAll(trash.Select(cluster.Store.Delete));
            list.RemoveAll(node => node.To < version - 700);

            var (start, end) = (version - random.Next(800), version - random.Next(100));
            Assert.InRange(top.Length, 1, 96);
            Assert.Equal(list.Count, top.Sum(node => node.Rows));
            Assert.Equal(
                list.Where(node => node.From < end && node.To >= start).Select(node => node.Batch.Key),
                (await rows.Find(top, start, end)).Select(node => node.Batch.Key));
        }

        foreach (var version in Enumerable.Range(1, 1200))
        {
            Assert.Equal(
                list.Exists(node => node.Batch.Version == version), await tree.FindKey(top, $"k{version}") is not null);
        }
    }

    [Fact]
    public async Task Retention_drops_rows_and_alerts_but_none_that_a_monitor_has_not_seen()
    {
        var (kept, whole) = (await NewGraph(new() { Retention = Step.Parse("5") }), await NewGraph(new()));
        foreach (var graph in new[] { kept, whole })
        {
            await graph.Vertex("a").Watch(true);
            for (var time = 0; time < 150; time++)
            {
                await Append(graph, ("a", $"n{time}", time));
            }

            await Eventually.Holds(async () => (await graph.Graph.ListMonitors()) is [{ Lag: 0 }]);
        }

        await Eventually.Holds(async () =>
        {
            await kept.Graph.Resume();
            return (await cluster.RecordsOf(kept.Owner)).Count(path => path.Contains("/rows/")) == 6
                && (await kept.Alerts.Read(0, 1, default)).Oldest > 100;
        });
        var (tail, all) = (await kept.Alerts.Read(0, 1000, default), await whole.Alerts.Read(0, 1000, default));
        Assert.Equal(148, all.Alerts.Count);
        Assert.Equal(
            all.Alerts.TakeLast(tail.Alerts.Count).Select(ModelJson.ToText), tail.Alerts.Select(ModelJson.ToText));
        var info = await kept.Graph.Count();
        Assert.Equal(("144", 6, 6, 7), (info.Start, info.Snapshots, info.Rows, info.Vertices));
    }

    [Fact]
    public async Task A_late_row_reaches_only_the_monitors_that_were_set_after_it()
    {
        var graph = await NewGraph(new());
        await graph.Graph.SetMonitor(new("early", "vertex", """{"vertex":"a"}"""));
        await Append(graph, ("a", "b", 0), ("a", "b", 1), ("a", "b", 2), ("a", "b", 3));
        await Append(graph, ("a", "late", 2), ("a", "b", 4));

        await graph.Graph.SetMonitor(new("later", "vertex", """{"vertex":"a"}"""));

        await Eventually.Holds(async () => (await graph.Graph.ListMonitors()).All(monitor => monitor.Lag == 0));
        Assert.Equal(
            ["later", "later"], (await graph.Alerts.Read(0, 10, default)).Alerts.Select(alert => alert.Monitor));
    }

    [Fact]
    public async Task Damaged_segments_from_a_client_are_refused_and_leave_the_graph_usable()
    {
        var (graph, random) = (await NewGraph(new()), new SeededRandom(1));
        var good = DeliveryOf(("a", "b", 1), ("b", "c", 2));
        await graph.Graph.Append(good);
        for (var attempt = 0; attempt < 300; attempt++)
        {
            var bytes = good.Pieces[0].Bytes[..^random.Next(2)];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);

            var failure = await Record.ExceptionAsync(() =>
                graph.Graph.Append(new Delivery(Ids.New(), good.Report, [new("edges", bytes)])));

            Assert.True(failure is null or InputException, $"{failure}");
        }

        Assert.NotNull((await graph.Graph.Count()).Edges);
    }

    [Fact]
    public void A_monitor_that_stays_far_behind_pushes_back()
    {
        var (roster, link) = (new MonitorRoster(), new MonitorLink("id", new("slow", "changes", "{}"), 0, 0));
        roster.RefuseIfBehind(At(1));
        roster.RefuseIfBehind(At(1000));

        Assert.Equal(Refusal.Busy, Assert.Throws<ServiceException>(() => roster.RefuseIfBehind(At(1001))).Reason);
        roster.Note("id", new MonitorCursor(900, null), version: 1001);
        roster.RefuseIfBehind(At(1002));

        GraphRecord At(int version) =>
            new(new GraphManifest("g", new()) { Version = version }) { Closed = version, Monitors = [link] };
    }

    [Fact]
    public async Task One_tenants_work_keeps_no_other_from_a_thread()
    {
        using var pool = new ComputePool(threads: 1, niceness: 0);
        using var gate = new ManualResetEventSlim();
        var started = 0;
        var heavy = Enumerable.Range(0, 20).Select(_ => pool.Run("heavy", stop => Block(), default)).ToList();
        await Eventually.Holds(() => Task.FromResult(started == 1));

        Assert.Equal(7, await pool.Run("light", _ => 7, default).WaitAsync(TimeSpan.FromMinutes(1)));

        Assert.Equal(1, started);
        gate.Set();
        await Task.WhenAll(heavy);

        bool Block() => Interlocked.Increment(ref started) > 0 && gate.Wait(TimeSpan.FromMinutes(2));
    }

    [Fact]
    public async Task A_unit_that_always_fails_ends_its_job_with_the_cause()
    {
        var graph = await NewGraph(new());
        await Append(graph, ("a", "b", 0), ("a", "c", 1), ("a", "b", 2));
        var id = graph.JobId("doomed");
        await cluster.Store.Put(JobRun.WorkOf(cluster.Store, graph, id).PathOf($"{Packing.Version}-0"), [1, 2, 3]);

        await graph.Job(id).Submit(new("changes", "{}"), revive: false);

        var failure = await Record.ExceptionAsync(() => graph.Job(id).AwaitSuccess(Retry.Patiently, null, default));
        Assert.Contains("damaged", failure.Message);
        await Eventually.Holds(async () => (await graph.Owner.Tenant.Describe()).ActiveJobs == 0);
    }

    [Fact]
    public async Task A_unit_that_another_release_packed_is_put_off_and_not_misread()
    {
        var graph = await NewGraph(new());
        var worker = graph.Worker(graph.JobId("job"), $"{Packing.Version + 1}-0", "");

        Assert.True(Retry.IsPassing(await Record.ExceptionAsync(() => worker.Run([]))));
    }

    private static Delivery DeliveryOf(params (string Source, string Target, int Time)[] events) => Delivery.Of(
        Ids.New(),
        new ReadReport(events.Length, 0),
        Client.RowBatch.OfEvents(events.Select(row => (row.Source, row.Target, (Client.RowTime)row.Time))).Segments);

    private static Task<Receipt> Append(GraphGrains graph, params (string, string, int)[] events) =>
        graph.Graph.Append(DeliveryOf(events));

    private async Task<GraphGrains> NewGraph(GraphSettings settings)
    {
        var tenant = await cluster.NewTenant();
        return tenant.Graph(await tenant.Tenant.SetGraph("g", settings with { Step = Step.Parse("1") }));
    }
}
