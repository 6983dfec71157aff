using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <summary>
/// Drops what a graph no longer needs. A commit first lists the records as trash. They are deleted once no job or
/// reader has an earlier version, and only then does more expire, so the list stays short.
/// </summary>
internal sealed partial class GraphGrain
{
    private readonly Chore sweeper;

    /// <summary>Until when each version that a reader has been given must stay whole.</summary>
    private readonly Dictionary<long, DateTime> leases = [];

    /// <summary>The trash of this version has been deleted, which the next write will record.</summary>
    private long swept = -1;

    private static GraphRecord Discard(GraphRecord graph, IEnumerable<string> paths) =>
        graph.Trash.Concat(paths).ToArray() is var trash && trash.Length > graph.Trash.Length
            ? graph with { Trash = trash, TrashVersion = graph.Manifest.Version }
            : graph;

    private GraphManifest Lease(GraphManifest manifest, TimeSpan time)
    {
        var now = DateTime.UtcNow;
        foreach (var (version, _) in leases.Where(lease => lease.Value < now))
        {
            leases.Remove(version);
        }

        leases[manifest.Version] = new[] { now + time, leases.GetValueOrDefault(manifest.Version) }.Max();
        return manifest;
    }

    /// <summary>The graph without what has passed its retention, and that no monitor has still to see.</summary>
    private async Task<GraphRecord> Expire(GraphRecord graph)
    {
        graph = graph.TrashVersion == swept && graph.Trash.Length > 0 ? graph with { Trash = [] } : graph;
        if (graph.RetainedFrom() is not { } retained)
        {
            return graph;
        }

        var manifest = graph.Manifest;
        var horizon = Math.Max(manifest.Horizon ?? 0, Math.Min(retained, roster.Needed(graph)));
        var (top, trash) = graph.Trash.Length == 0
            ? await tree.Expire(manifest.Batches, manifest.Axis!.Boundary(horizon))
            : (manifest.Batches, []);
        if (horizon == (manifest.Horizon ?? 0) && trash.Count == 0)
        {
            return graph;
        }

        manifest = manifest with { Batches = top, Horizon = horizon, Version = manifest.Version + 1 };
        return Discard(graph with { Manifest = manifest }, trash);
    }

    private async Task<bool> Sweep(CancellationToken cancellation)
    {
        if (await record.Read() is not { } graph)
        {
            return false;
        }

        await Task.WhenAll(graph.Retired.Select(id => grains.Monitor(id).Destroy()));
        await EmptyTrash(graph, cancellation);
        return await RecordSweep(graph.Retired, cancellation);
    }

    private async Task EmptyTrash(GraphRecord graph, CancellationToken cancellation)
    {
        var inUse = (await Jobs()).Any(job => job.Pinned < graph.TrashVersion)
            || leases.Any(lease => lease.Key < graph.TrashVersion && lease.Value > DateTime.UtcNow);
        if (graph.Trash.Length == 0 || graph.TrashVersion == swept || inUse)
        {
            return;
        }

        foreach (var paths in graph.Trash.Chunk(Folder.Parallelism))
        {
            cancellation.ThrowIfCancellationRequested();
            await Task.WhenAll(paths.Select(folder.Store.Delete));
        }

        swept = graph.TrashVersion;
        await Account(await GetBytes(), enforce: false);
    }

    /// <summary>Stores what is gone, and lets more expire. Says whether the graph has changed meanwhile.</summary>
    private async Task<bool> RecordSweep(string[] destroyedMonitors, CancellationToken cancellation)
    {
        // While batches keep coming, the next of them saves a write of its own.
        var seen = await record.Read();
        await Task.Delay(destroyedMonitors.Length > 0 ? 0 : 200, cancellation);
        using var turn = await turns.Take();
        var now = await Require();
        var next = ReferenceEquals(now, seen) ? await Expire(now) : now;
        if (next != now || destroyedMonitors.Length > 0)
        {
            Array.ForEach(destroyedMonitors, roster.Forget);
            await Save(next with { Retired = [.. next.Retired.Except(destroyedMonitors)] });
        }

        return !ReferenceEquals(now, seen);
    }
}
