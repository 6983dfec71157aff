using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <summary>Lists a graph's jobs. One is active here from before it is stored until after it has cleaned up.</summary>
internal sealed partial class GraphGrain
{
    private const int MostJobs = 1000;

    private readonly StoredRecord<JobLink[]> jobs;

    public async Task<JobLink[]> ListJobs()
    {
        await Require();
        return await Jobs();
    }

    public async Task<GraphManifest> Pin(string job)
    {
        using var turn = await turns.Take();
        var (manifest, others) = ((await Require()).Manifest, Array.FindAll(await Jobs(), other => other.Id != job));
        if (others.Length >= MostJobs)
        {
            throw new ServiceException(Refusal.OverQuota, $"A graph keeps up to {MostJobs} jobs. Delete some first.");
        }

        await Account(await GetBytes(), enforce: true);
        await jobs.Write([new JobLink(job, DateTimeOffset.UtcNow, manifest.Version, 0), .. others]);
        return manifest;
    }

    public async Task Settle(string job, long? resultBytes)
    {
        using var turn = await turns.Take();
        var listed = await Jobs();
        if (destroyed || Array.Find(listed, other => other.Id == job) is not { } link)
        {
            return;
        }

        await jobs.Write(resultBytes is { } bytes
            ? Array.ConvertAll(
                listed, other => other == link ? link with { Pinned = null, ResultBytes = bytes } : other)
            : Array.FindAll(listed, other => other != link));
        await Account(await GetBytes(), enforce: false);
        sweeper.Wake();
    }

    private async Task<JobLink[]> Jobs() => await jobs.Read() ?? [];
}
