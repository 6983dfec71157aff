using System.Runtime.InteropServices;
using System.Text.Json;
using OrleansGraph.Contracts;
using OrleansGraph.Mining;

namespace OrleansGraph.Grains;

/// <summary>
/// Finds a graph's regions where they live. It reads the alert log backwards, since a finding's last alert has it as it
/// stands, and then the jobs' results, and stops as soon as it has enough.
/// </summary>
internal sealed class RegionSearch(IRecordStore store, SiloCache cache, GraphLoader loader)
{
    private const int MostBytes = 64 << 20;
    private const int PageBytes = 64 << 10;

    /// <remarks>It leaves the caller's scheduler, so that a long search holds up no batch.</remarks>
    public Task<RegionInfo[]> Find(GraphGrains grains, MonitorLink[] monitors, JobLink[] jobs, RegionQuery query)
    {
        const int Most = RegionQuery.MostRegions;
        InputException.ThrowUnless(query.Limit is >= 1 and <= Most, "limit", $"from 1 to {Most}", query.Limit);
        var ids = monitors.Where(monitor => (query.Monitor ?? monitor.Request.Name) == monitor.Request.Name)
            .Select(monitor => monitor.Id)
            .ToHashSet();
        if (query.Monitor is not null && ids.Count == 0)
        {
            throw ServiceException.NoSuch("monitor", query.Monitor);
        }

        var found = OfMonitors(grains, ids, query).Concat(OfJobs(grains, query.Monitor is null ? jobs : [], query));
        return Task.Run(async () => await WithRemarks(grains, await found.Take(query.Limit).ToListAsync()));
    }

    private static bool Involves(Alert alert, string vertex) =>
        ((Finding)alert.Finding.Deserialize(MonitorCatalog.Find(alert.Analysis).FindingType, ModelJson.Options)!)
            .Involves(vertex);

    private async IAsyncEnumerable<RegionInfo> OfMonitors(GraphGrains grains, HashSet<string> ids, RegionQuery query)
    {
        var (tail, pages) = (await grains.Alerts.GetTail(), AlertLogGrain.PagesOf(store, grains));
        var revised = (await Task.WhenAll(ids.Select(async id =>
                (await grains.Monitor(id).GetRevisions()).Select(alert => ((id, alert.FindingId), alert)))))
            .SelectMany(revisions => revisions)
            .ToDictionary();
        var seen = new HashSet<(string, string)>();
        for (var page = tail.Pages; page >= tail.FirstPage && ids.Count > 0; page--)
        {
            var name = Words.Exact(page);
            var entries = page == tail.Pages
                ? tail.Entries
                : await cache.GetOrLoad(
                    pages.PathOf(name), PageBytes, async () => await pages.Read<AlertEntry[]>(name) ?? []);
            foreach (var (monitor, alert) in entries.Reverse())
            {
                var isLatest = ids.Contains(monitor) && alert.Kind != AlertKind.Failed
                    && seen.Add((monitor, alert.FindingId));
                if (isLatest && (query.Id is null ? alert.Kind != AlertKind.Withdrawn : alert.FindingId == query.Id)
                    && (query.Vertex is null || Involves(alert, query.Vertex)))
                {
                    yield return new RegionInfo
                    {
                        Id = alert.FindingId,
                        Analysis = alert.Analysis,
                        Monitor = alert.Monitor,
                        Status = alert.Kind,
                        Finding = revised.GetValueOrDefault((monitor, alert.FindingId), alert).Finding,
                    };
                }
            }
        }
    }

    private async IAsyncEnumerable<RegionInfo> OfJobs(GraphGrains grains, JobLink[] jobs, RegionQuery query)
    {
        foreach (var job in jobs)
        {
            // A job succeeds a moment before it settles.
            if (job.ResultBytes == 0 && (job.Pinned is null || !await HasSucceeded(grains.Job(job.Id))))
            {
                continue;
            }

            var result = await loader.LoadResult(grains, job);
            foreach (var finding in result.Findings.Where(finding =>
                (query.Id ?? finding.Id) == finding.Id && (query.Vertex is null || finding.Involves(query.Vertex))))
            {
                yield return new RegionInfo
                {
                    Id = finding.Id,
                    Analysis = result.Analysis,
                    Job = job.Id,
                    Status = AlertKind.Closed,
                    Finding = ModelJson.ToElement(finding),
                };
            }
        }

        static async Task<bool> HasSucceeded(ICoordinatorGrain job)
        {
            try
            {
                return (await job.Watch(TimeSpan.Zero)).State == JobState.Succeeded;
            }
            catch (ServiceException failure) when (failure.Reason == Refusal.NotFound)
            {
                return false;
            }
        }
    }

    private async Task<RegionInfo[]> WithRemarks(GraphGrains grains, List<RegionInfo> regions)
    {
        if (regions.Sum(region => (long)JsonMarshal.GetRawUtf8Value(region.Finding).Length) > MostBytes)
        {
            throw new InputException($"These regions take over {MostBytes >> 20} MiB. Ask for fewer.");
        }

        // For many regions, one listing costs less than a read for each.
        var folder = Folder.Of(store, grains)[GraphGrains.Regions];
        var remarked = regions.Count > Folder.Parallelism ? await store.List(folder.Prefix).ToHashSetAsync() : null;
        return await Task.WhenAll(regions.Select(async region =>
            remarked?.Contains(folder[region.Id].PathOf(Remarks.Name)) != false
            && await folder[region.Id].Read<Remarks>(Remarks.Name) is { } remarks
                ? remarks.On(region)
                : region));
    }
}
