using OrleansGraph.Client;
using OrleansGraph.Mining;
using Xunit.Abstractions;

namespace OrleansGraph.Service.Tests;

/// <summary>
/// Silo processes on Azurite. They are slow to start, so one cluster goes through everything in turn.
/// </summary>
public class ClusterTests(ITestOutputHelper output)
{
    [AzuriteFact]
    public async Task Results_rows_and_alerts_survive_growth_and_every_fault()
    {
        using var drill = new FaultDrill(Azurite.Account);
        var (jobs, silos) = (drill.Jobs, drill.Cluster.Silos);
        Assert.Equal(AnalysisCatalog.All.Select(kind => kind.Name), jobs.Select(job => job.Analysis));
        await drill.Start();
        await AssertSameBytes(jobs, async job => await drill.Tenant.Result(await job.Submit(drill.Tenant)));

        await drill.Grow();
        var options = new ClientOptions
        {
            Gateways = drill.Cluster.Gateways,
            Cluster = drill.Cluster.Name,
            Key = drill.Tenant.Key,
        };
        await using (var client = await TenantClient.ConnectAsync(options))
        {
            await AssertSameBytes(jobs, job => RunThroughClient(client, job));
        }

        Assert.All(silos, silo => Assert.Contains("Finished unit", silo.Log));
        foreach (var (name, strike, mend) in drill.Faults())
        {
            output.WriteLine($"{DateTime.UtcNow:T} {name}");
            Assert.Empty((await drill.Run(strike, mend)).Wrong);
            await Eventually.Holds(async () => await drill.Cluster.Count("Active") == 3);
        }

        var (rows, sent, alerts, expected, numbers) = await drill.Audit();
        Assert.Equal(sent, rows);
        Assert.NotEmpty(expected);
        Assert.Equal(expected, alerts);
        Assert.Equal(Enumerable.Range(1, alerts.Count).Select(number => (long)number), numbers);
    }

    private static async Task AssertSameBytes(IEnumerable<Workload> jobs, Func<Workload, Task<string>> run) =>
        Assert.Equal(jobs.Select(job => job.Expected), await Task.WhenAll(jobs.Select(run)));

    private static async Task<string> RunThroughClient(TenantClient client, Workload work)
    {
        var kind = AnalysisCatalog.Find(work.Analysis);
        var job = await (await client.GetGraphAsync(work.Analysis))
            .SubmitAsync(kind.Name, kind.ParseOptions(work.Options));
        dynamic result = typeof(JobClient).GetMethod(nameof(job.GetResultAsync)).MakeGenericMethod(kind.ResultType)
            .Invoke(job, [null, CancellationToken.None]);
        return Workload.JsonOf(await result);
    }
}
