using System.Threading.RateLimiting;
using OrleansGraph.Formats;

namespace OrleansGraph.Server;

/// <summary>
/// Takes a request's body to a graph: reads it whole, parses it on the tenant's share of the threads, and commits it.
/// The bodies in memory at once are limited, for each tenant and for the silo; the rest wait, or are told to.
/// </summary>
internal sealed class Intake(ComputePools pools, GraphLoader loader) : IDisposable
{
    /// <summary>Compressed, a body may expand to so many times the largest that its tenant may send.</summary>
    public const int Expansion = 4;

    private const int TenantMebibytes = 128;
    private const int SiloMebibytes = 384;

    private readonly PartitionedRateLimiter<string> room = PartitionedRateLimiter.CreateChained(
        PartitionedRateLimiter.Create<string, string>(tenant => Limit(tenant, TenantMebibytes)),
        PartitionedRateLimiter.Create<string, string>(_ => Limit("", SiloMebibytes)));

    /// <summary>Waits for room for a request's body. Disposing of the result frees it.</summary>
    public async Task<IDisposable> Reserve(Caller caller, HttpRequest request)
    {
        var bytes = Math.Min(request.ContentLength ?? long.MaxValue, caller.Pass.BodyBytes);
        var lease = await room.AcquireAsync(caller.Grains.Id, (int)(bytes >> 20) + 1, caller.Cancellation);
        return lease.IsAcquired
            ? lease
            : throw new ServiceException(Refusal.Busy, "Too many batches are on their way. Send this one again soon.");
    }

    public async Task<Receipt> Take(Caller caller, GraphGrains grains, HttpRequest request, BatchRequest batch)
    {
        using var reserved = await Reserve(caller, request);
        var graph = await caller.Call(grains.Graph.GetOutline);
        var body = await request.ReadWhole(caller.Pass.BodyBytes);
        var file = new InputFile("The batch", () => new MemoryStream(body.Array!, 0, body.Count, writable: false))
        {
            MaxBytes = (long)Expansion * caller.Pass.BodyBytes,
        };
        if (request.ContentType == DeliveryFrame.MediaType)
        {
            var sent = DeliveryFrame.Read(file.OpenRaw(), body.Count)
                ?? throw new InputException("The batch is empty.");
            return await caller.Call(() => grains.Graph.Append(sent with { Time = batch.Time, Hold = batch.Hold }));
        }

        var network = await loader.LoadNetworkNames(grains, graph);
        var (incoming, notes) = await pools.Prompt.Run(
            grains.Owner.Id, stop => Parse(file, graph, network, batch, stop), caller.Cancellation);
        var delivery =
            Delivery.Of(batch.Key ?? Ids.New(), incoming.Report, incoming.Segments) with { Hold = batch.Hold };
        return await caller.Call(() => grains.Graph.Commit(delivery, incoming.Profile)) with { Notes = notes };
    }

    public void Dispose() => room.Dispose();

    private static RateLimitPartition<string> Limit(string key, int mebibytes) =>
        RateLimitPartition.GetConcurrencyLimiter(
            key, _ => new() { PermitLimit = mebibytes, QueueLimit = 8 * mebibytes });

    private static (IncomingBatch, IReadOnlyList<string>) Parse(
        InputFile file, GraphManifest graph, IReadOnlySet<string> network, BatchRequest batch, CancellationToken stop)
    {
        // A sender may never read the note on a guessed code page, and misread names would be stored for good.
        var options = batch.SettingsFor(graph) with { Encoding = graph.Settings.Encoding ?? "utf-8" };
        var scan = new InputScan([file], options, null, stop)
        {
            Threads = 1,
            IsDatedOutside = batch.Time is not null,
            IsContinuation = true,
        };
        var dataset = batch.IsNetwork
            ? BatchReader.ReadNetwork(scan)
            : BatchReader.Read(options.Kind, scan, MetricRules.For(graph.Outline(), network));
        if (!graph.Settings.Static && !batch.IsNetwork && dataset.Parts.All(part => TimedParts.KindOf(part) is null))
        {
            throw new InputException("The batch has no rows with times. A live graph takes nothing else.");
        }

        return (IncomingBatch.Of(dataset, graph.Settings, batch.Time), dataset.Notes);
    }
}
