using System.Threading.RateLimiting;
using OrleansGraph.Anomalies;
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

    public static async Task<ArraySegment<byte>> ReadBody(HttpRequest request, int mostBytes)
    {
        var tooLarge = new Pass("", false, mostBytes).TooLarge;
        using var whole =
            new MemoryStream(request.ContentLength > mostBytes ? throw tooLarge() : (int)(request.ContentLength ?? 0));
        for (var ended = false; !ended;)
        {
            var read = await request.BodyReader.ReadAsync(request.HttpContext.RequestAborted);
            foreach (var block in read.Buffer)
            {
                whole.Write(whole.Length + block.Length <= mostBytes ? block.Span : throw tooLarge());
            }

            request.BodyReader.AdvanceTo(read.Buffer.End);
            ended = read.IsCompleted;
        }

        return new ArraySegment<byte>(whole.GetBuffer(), 0, (int)whole.Length);
    }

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
        var body = await ReadBody(request, caller.Pass.BodyBytes);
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

        var network = await loader.RowsOf(grains)
            .Read(graph.Attachments.Where(link => link.Part == VertexSeries.TopologyPart));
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
        InputFile file, GraphManifest graph, List<Segment> network, BatchRequest batch, CancellationToken cancellation)
    {
        // A sender may never read the note on a guessed code page, and misread names would be stored for good.
        var options = graph.Settings with
        {
            Columns = batch.Columns ?? graph.Settings.Columns,
            Encoding = graph.Settings.Encoding ?? "utf-8",
        };
        var scan = new InputScan(options, null, cancellation)
        {
            Threads = 1,
            Files = [file],
            IsDatedOutside = batch.Time is not null,
            IsContinuation = true,
        };
        var kind = TimedParts.KindOf(graph.Schema?.Part) ?? graph.Settings.Kind
            ?? (network.Count > 0 ? InputKind.Readings : null);
        var dataset = batch.IsNetwork ? BatchReader.ReadNetwork(scan) : BatchReader.Read(kind, scan, Names);
        if (!graph.Settings.Static && TimedParts.Find(dataset) is null && !batch.IsNetwork)
        {
            throw new InputException("The batch has no rows with times. A live graph takes nothing else.");
        }

        return (IncomingBatch.Of(dataset, graph.Settings, batch.Time), dataset.Notes);

        HashSet<string> Names()
        {
            var names = network.Count > 0 ? EdgeRows.Decode(network.Select(segment => segment.Bytes)).Names : new();
            return [.. Enumerable.Range(0, names.Count).Select(id => names[id])];
        }
    }
}

/// <summary>What a request says about its batch.</summary>
/// <param name="Key">Its idempotency key.</param>
/// <param name="Time">The time of rows that have none.</param>
/// <param name="Columns">The roles of its columns, in place of the graph's.</param>
/// <param name="Hold">Whether the watermark stays where it is.</param>
/// <param name="IsNetwork">Whether it is the network of readings rather than rows.</param>
internal sealed record BatchRequest(
    string? Key = null, string? Time = null, string? Columns = null, bool Hold = false, bool IsNetwork = false);
