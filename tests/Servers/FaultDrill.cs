using System.Diagnostics;
using OrleansGraph.Server;

namespace OrleansGraph.Tests;

/// <summary>
/// Three silos, with a producer that never stops and a monitor behind it. Each fault strikes while a job of every kind
/// is under way: the storage holds back their first checkpoints until all have got that far. Silo 0 coordinates them.
/// </summary>
internal sealed class FaultDrill : IDisposable
{
    private const string Graph = "stream";

    private readonly StorageProxy proxy;
    private readonly string account;
    private readonly EventStream stream = new();
    private Task<int> producer;
    private volatile bool producing = true;

    public FaultDrill(string account)
    {
        (this.account, proxy) = (account, new StorageProxy(account));
        Cluster = new SiloCluster(proxy.Account);
    }

    public SiloCluster Cluster { get; }

    public IReadOnlyList<Workload> Jobs { get; } = Workload.OfEveryKind();

    public Api Tenant { get; private set; }

    private List<ServerProcess> Silos => Cluster.Silos;

    /// <summary>The faults, each with what its operator then does to have three silos again.</summary>
    public IEnumerable<(string Name, Func<Task> Strike, Func<Task> Mend)> Faults() =>
    [
        ("SIGKILL of a worker's silo", () => Task.Run(Silos[1].Kill), Silos[1].Start),
        ("SIGKILL of the coordinator's silo", () => Task.Run(Silos[0].Kill), Silos[0].Start),
        ("the coordinator's silo frozen until it is voted dead", () => Silos[0].Signal("STOP"), Thaw),
        ("the storage paused for 20 s", PauseStorage, () => Task.CompletedTask),
        ("SIGKILL and restart of the whole cluster", RestartAll, () => Task.CompletedTask),
        ("a rolling restart", RestartInTurn, () => Task.CompletedTask),
    ];

    /// <summary>Starts one silo, and stores the jobs' data.</summary>
    public async Task Start()
    {
        Tenant = await (await Cluster.Add(null, "--verbose")).NewTenant(new { runningJobs = 100 });
        await Task.WhenAll(Jobs.Select(job => job.Upload(Tenant)));
    }

    /// <summary>Adds two silos, and starts the producer.</summary>
    public async Task Grow()
    {
        await Task.WhenAll(Cluster.Add(null, "--verbose"), Cluster.Add(null, "--verbose"));
        await EventStream.Prepare(Tenant, Graph);
        producer = Task.Run(async () =>
        {
            var sent = 0;
            for (; producing; await Task.Delay(200))
            {
                await stream.Deliver(() => Tenant with { Url = Silos[Random.Shared.Next(3)].Url }, Graph, sent++);
            }

            return sent;
        });
    }

    /// <summary>
    /// Runs every job through a fault. Nobody asks the cluster about them until their results are stored.
    /// </summary>
    /// <returns>
    /// The analyses whose results are not the library's, and the time from the fault to the last result.
    /// </returns>
    public async Task<(List<string> Wrong, double Seconds)> Run(Func<Task> strike, Func<Task> mend)
    {
        var store = (await AzureProfile.Open(account, Cluster.Name)).Store;
        string[] ids;
        var clock = new Stopwatch();
        Task striking;
        using (proxy.HoldBack(line => line.StartsWith("PUT") && line.Contains("checkpoint.og")))
        {
            ids = await Task.WhenAll(Jobs.Select(job => job.Submit(Tenant)));
            await Until(() => Task.FromResult(ids.All(id => proxy.Held.Any(line => line.Contains(id)))));
            clock.Start();
            striking = strike();
            await Task.WhenAny(striking, Task.Delay(200));
        }

        var tenant = Tenant.Key.Split('_')[1];
        foreach (var id in ids)
        {
            await Until(async () => await store.Read($"{tenant}/{id.Split('-')[0]}/jobs/{id}/result/0.og") is not null);
        }

        clock.Stop();
        await striking;
        await mend();
        var results = await Task.WhenAll(ids.Select(Tenant.Result));
        return (
            [.. Jobs.Where((job, index) => job.Expected != results[index]).Select(job => job.Analysis)],
            clock.Elapsed.TotalSeconds);
    }

    /// <summary>
    /// Stops the producer, and gives what its graph has beside what it would have had without faults.
    /// </summary>
    public async Task<(long Rows, long Sent, List<string> Alerts, List<string> Expected, List<long> Numbers)> Audit()
    {
        producing = false;
        var snapshots = await producer;
        var alerts = await Tenant.SettledAlerts(Graph);
        return (
            (await Tenant.Get($"graphs/{Graph}")).Number("rows"),
            stream.RowsBefore(snapshots),
            EventStream.Essence(alerts),
            await stream.UndisturbedLog(Tenant, snapshots),
            alerts.ConvertAll(alert => alert.Number("sequence")));
    }

    public void Dispose()
    {
        producing = false;
        Cluster.Dispose();
        proxy.Dispose();
    }

    private async Task Until(Func<Task<bool>> condition)
    {
        for (var end = DateTime.UtcNow.AddMinutes(3); !await condition(); await Task.Delay(250))
        {
            if (DateTime.UtcNow > end || producer?.IsFaulted == true)
            {
                var logs = Silos.Select(
                    silo => string.Join('\n', silo.Lines.Where(line => !line.Contains("Finished unit")).TakeLast(15)));
                throw new TimeoutException(
                    $"The jobs got no further. {producer?.Exception}\n{string.Join("\n\n", logs)}");
            }
        }
    }

    /// <summary>A silo that finds itself voted dead ends its process, and its supervisor starts it again.</summary>
    private async Task Thaw()
    {
        await Silos[0].Signal("CONT");
        await Silos[0].Process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        await Silos[0].Start();
    }

    private async Task PauseStorage()
    {
        using var pause = proxy.HoldBack(_ => true);
        await Task.Delay(TimeSpan.FromSeconds(20));
    }

    private async Task RestartAll()
    {
        Silos.ForEach(silo => silo.Kill());

        // New pods have new addresses, so nothing tells them that the old silos are dead.
        Silos.ForEach(silo => silo.Set("--silo-port", $"{ServerProcess.FreePort()}"));
        await Task.WhenAll(Silos.Select(silo => silo.Start()));
    }

    private async Task RestartInTurn()
    {
        foreach (var silo in Silos)
        {
            if (await silo.Stop() != 0)
            {
                throw new InvalidOperationException($"A silo did not drain:\n{silo.Log}");
            }

            await silo.Start();
        }
    }
}
