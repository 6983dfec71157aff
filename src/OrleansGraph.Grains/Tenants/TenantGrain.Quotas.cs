using System.Diagnostics;

namespace OrleansGraph.Grains;

/// <summary>Holds a tenant to its quotas of requests, storage and running jobs.</summary>
internal sealed partial class TenantGrain
{
    private const int MostActiveJobs = 1000;

    /// <summary>The ids of the jobs that have not ended, oldest first. The first few run.</summary>
    private readonly StoredRecord<string[]> queue;

    /// <summary>The bytes of each graph. The graphs store them, and are asked once an activation.</summary>
    private Task<Dictionary<string, long>>? usage;

    /// <summary>The requests that have not yet drained from a leaky bucket.</summary>
    private (double Level, long Time) requests = (0, Stopwatch.GetTimestamp());

    public async Task SetQuotas(Quotas quotas)
    {
        quotas.Check();
        await Change(tenant => tenant with { Quotas = quotas });
        await WakeRunningJobs();
    }

    public async Task Account(string graphId, long bytes, bool enforce)
    {
        var (graphs, tenant) = (await Usage(), await record.Read());
        if (tenant is null || tenant.Leaving.Contains(graphId))
        {
            return;
        }

        var total = graphs.Values.Sum() - graphs.GetValueOrDefault(graphId) + bytes;
        graphs[graphId] = !enforce || total <= tenant.Quotas.StorageBytes
            ? bytes
            : throw OverQuota($"The tenant may store {Words.Number(tenant.Quotas.StorageBytes)} bytes.");
    }

    public async Task<bool> Enqueue(string job)
    {
        using var turn = await turns.Take();
        var (tenant, jobs) = (await Require(), await Queue());
        if (!jobs.Contains(job))
        {
            await queue.Write(jobs = jobs.Length < MostActiveJobs
                ? [.. jobs, job]
                : throw new ServiceException(Refusal.Busy, "Too many jobs are queued. Wait for some, or cancel them."));
            if (jobs.Length > tenant.Quotas.RunningJobs)
            {
                await WakeRunningJobs();
            }
        }

        return Array.IndexOf(jobs, job) < tenant.Quotas.RunningJobs;
    }

    public async Task Release(string job)
    {
        using var turn = await turns.Take();
        var jobs = await Queue();
        if (jobs.Contains(job))
        {
            await queue.Write([.. jobs.Except([job])]);
            await WakeRunningJobs(onlyPromoted: jobs.Length);
        }
    }

    private static ServiceException OverQuota(string limit) =>
        new(Refusal.OverQuota, $"{limit} Delete something, set a retention, or ask the operator for more.");

    private void CountRequest(Quotas quotas)
    {
        var (rate, now) = (quotas.RequestsPerSecond, Stopwatch.GetTimestamp());
        var level = Math.Max(0, requests.Level - (rate * Stopwatch.GetElapsedTime(requests.Time, now).TotalSeconds));
        requests = level + 1 <= 2.0 * rate
            ? (level + 1, now)
            : throw new ServiceException(
                Refusal.Busy,
                $"The tenant may make {Words.Count(rate, "request")} a second. Send this one again soon.");
    }

    private async Task<string[]> Queue() => await queue.Read() ?? [];

    /// <summary>Wakes the jobs that may run, unless the queue was so short that none of them had to wait.</summary>
    private async Task WakeRunningJobs(int onlyPromoted = int.MaxValue)
    {
        var allowed = (await record.Read())?.Quotas.RunningJobs ?? 0;
        foreach (var job in (await Queue()).Take(onlyPromoted > allowed ? allowed : 0))
        {
            Contracts.Retry.InBackground(grains.Job(job).Wake);
        }
    }

    private Task<Dictionary<string, long>> Usage()
    {
        return usage = usage is { IsFaulted: false, IsCanceled: false } ? usage : Ask();

        async Task<Dictionary<string, long>> Ask()
        {
            var ids = ((await record.Read())?.Graphs ?? []).Select(graph => graph.Id).ToList();
            return ids.Zip(await Task.WhenAll(ids.Select(BytesOf))).ToDictionary();
        }

        // One damaged graph must not stop the tenant's others.
        async Task<long> BytesOf(string id)
        {
            try
            {
                return await grains.Graph(id).Graph.GetBytes();
            }
            catch (StoreException)
            {
                return 0;
            }
        }
    }
}
