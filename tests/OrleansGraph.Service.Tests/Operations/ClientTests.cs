using OrleansGraph.Anomalies;
using OrleansGraph.Client;
using OrleansGraph.Patterns;
using OrleansGraph.Stories;

namespace OrleansGraph.Service.Tests.Operations;

/// <summary>The parts of the .NET client that the sample does not use.</summary>
[Collection(nameof(SecureCluster))]
public sealed class ClientTests(SecureCluster cluster)
{
    [AzuriteFact]
    public async Task Every_kind_of_row_reaches_its_analysis()
    {
        await using var tenant = await Connect();
        var ticks = Enumerable.Range(0, 4).Select(tick => new RowTime(tick)).ToList();

        var values = await Analyse<AnomaliesResult>(
            "anomalies", new { scores = true }, RowBatch.OfValues(ticks.Select(tick => ("a", "b", tick, 5.0))));
        var readings = await Analyse<AnomaliesResult>(
            "anomalies",
            new { scores = true },
            RowBatch.OfNetwork([new Edge("a", "b")]),
            RowBatch.OfReadings(ticks.SelectMany(tick => new[] { ("a", tick, 5.0), ("b", tick, 5.0) })));
        var stories = await Analyse<StoriesResult>(
            "stories", null, RowBatch.OfDocuments(ticks.Select(tick => (tick, Document.OfTags(["ice", "storm"])))));
        var patterns = await Analyse<PatternsResult>(
            "patterns",
            null,
            RowBatch.OfLabelled(
                ticks.Select(tick => new LabelledEdge($"p{tick}", "person", "owns", $"c{tick}", "car", 0))));

        Assert.Equal(new Edge("a", "b"), values.Regions.Single().Edges.Single());
        Assert.Equal(["a", "b"], readings.Regions.Single().Vertices);
        Assert.Equal((4, 4), (stories.Input.Rows, stories.Input.Snapshots));
        Assert.Equal(4, patterns.Patterns[0].Instances.Count);

        async Task<T> Analyse<T>(string analysis, object options, params RowBatch[] batches)
            where T : AnalysisResult
        {
            var graph = await tenant.CreateGraphAsync($"{Guid.NewGuid()}", new() { Step = Step.Parse("1") });
            foreach (var batch in batches)
            {
                await graph.AppendAsync(batch);
            }

            var job = await graph.SubmitAsync(analysis, options);
            var result = await tenant.GetJob(job.Id).GetResultAsync<T>();
            await graph.DeleteAsync();
            return result;
        }
    }

    [AzuriteFact]
    public async Task A_reader_that_waits_is_told_of_a_watched_vertex_until_it_cancels()
    {
        await using var tenant = await Connect();
        var graph = await tenant.CreateGraphAsync("watched", new() { Step = Step.Parse("1"), ManualWatermark = true });
        await graph.AppendAsync(RowBatch.OfEvents([("a", "b", 0), ("a", "c", 1)]));
        await graph.WatchAsync("a");
        using var stop = new CancellationTokenSource();
        await using var alerts = graph.ReadAlertsAsync(0, stop.Token).GetAsyncEnumerator();
        var first = alerts.MoveNextAsync().AsTask();

        await graph.SetWatermarkAsync(2);

        Assert.True(await first.WaitAsync(TimeSpan.FromMinutes(1)));
        Assert.Equal(1, alerts.Current.Sequence);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () =>
        {
            while (await alerts.MoveNextAsync())
            {
                // What was read before the cancellation is still given.
            }
        });
        await graph.DeleteAsync();
        Assert.DoesNotContain("watched", await tenant.ListGraphsAsync());
    }

    private Task<TenantClient> Connect() => TenantClient.ConnectAsync(new()
    {
        Gateways = [cluster.Silos[0].Gateway],
        Key = cluster.Tenant.Key,
        Cluster = cluster.Name,
        Authorities = [cluster.Authority.Root],
    });
}
