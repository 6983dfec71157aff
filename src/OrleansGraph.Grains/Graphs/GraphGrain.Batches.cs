using OrleansGraph.Anomalies;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <summary>
/// Commits batches: first their segments, then the one record that names them and moves the watermark.
/// </summary>
internal sealed partial class GraphGrain
{
    private const int MostWaiting = 64;
    private const int LongestKey = 256;
    private const int MostAttachments = 64;

    /// <summary>A row dated further ahead of the clock is a slip, which must not close the present.</summary>
    private static readonly TimeSpan ClockSkew = TimeSpan.FromHours(1);

    public async Task<Receipt> Append(Delivery delivery)
    {
        var settings = (await Require()).Manifest.Settings;
        RefuseIfCrowded();
        var batch = await pools.Prompt.Run(
            grains.Owner.Id,
            _ => IncomingBatch.Of(delivery.Report, delivery.ToSegments(), settings, delivery.Time),
            default);
        return await Commit(
            Delivery.Of(delivery.Key, batch.Report, batch.Segments) with { Hold = delivery.Hold }, batch.Profile);
    }

    public async Task<Receipt> Commit(Delivery delivery, BatchProfile? profile)
    {
        var length = delivery.Key.Length;
        InputException.ThrowUnless(
            length is > 0 and <= LongestKey, "An idempotency key", $"1 to {LongestKey} characters", length);
        RefuseIfCrowded();
        var hashes = await Task.Run(() => Array.ConvertAll(delivery.Pieces, piece => Ids.HashOf(piece.Bytes)));
        var (key, content) = (delivery.KeyHash(), Ids.HashOf(string.Concat(hashes)));

        using var turn = await turns.Take();
        var graph = await Require();
        if (await tree.FindKey(graph.Manifest.Batches, key) is { } earlier)
        {
            return earlier.Content == content
                ? ReceiptOf(earlier, graph) with { Duplicate = true }
                : throw new ServiceException(
                    Refusal.Conflict, $"The key {Words.Quote(delivery.Key)} was used for other rows. Use a new key.");
        }

        roster.RefuseIfBehind(graph);
        var version = graph.Manifest.Version + 1;
        var links = delivery.Pieces
            .Zip(
                hashes,
                (piece, hash) => new SegmentLink(piece.Part, $"{Words.Exact(version)}-{hash}", piece.Bytes.Length))
            .ToArray();
        var (next, batch) =
            await Add(graph, new Batch(key, content, version, delivery.Report, links), delivery, profile);
        await Account(await GetBytes() + delivery.Bytes, enforce: true);
        await Task.WhenAll(links.Zip(delivery.Pieces, (link, piece) =>
            rows.Segments.Put(link.Name, new PayloadRecord { Payload = piece.Bytes })));
        await Save(next);
        Telemetry.Rows.Add(batch.Report.Rows);
        Telemetry.LateRows.Add(batch.LateRows);
        Telemetry.Bytes.Add(delivery.Bytes);
        return ReceiptOf(batch, next);
    }

    private static Receipt ReceiptOf(Batch batch, GraphRecord graph) => new()
    {
        Rows = batch.Report.Rows,
        LateRows = batch.LateRows,
        SkippedRows = batch.Report.BadRows,
        Watermark = graph.WatermarkText(),
    };

    private void RefuseIfCrowded()
    {
        if (turns.Waiting >= MostWaiting)
        {
            throw new ServiceException(Refusal.Busy, "Too many batches wait for this graph. Send this one again soon.");
        }
    }

    private Task Account(long bytes, bool enforce) => grains.Owner.Tenant.Account(grains.Id, bytes, enforce);

    /// <summary>The graph as it will be with a batch, and the batch as it will be listed. Nothing is stored.</summary>
    private async Task<(GraphRecord, Batch)> Add(
        GraphRecord graph, Batch batch, Delivery delivery, BatchProfile? profile)
    {
        (graph, batch) = Attach(graph with { Manifest = graph.Manifest with { Version = batch.Version } }, batch);
        var (from, to) = graph.Manifest.Settings.Static ? (0.0, 0.0) : (graph.Manifest.Last, graph.Manifest.Last);
        if (profile is not null)
        {
            if (profile.Schema.Part == VertexSeries.Part && graph.Manifest.Network() is [])
            {
                throw new InputException("Readings at vertices need their network. Set the graph's topology first.");
            }

            var closedUntil = graph.ClosedUntil();
            var (late, newest) = await Survey(delivery, profile, closedUntil ?? double.NegativeInfinity);
            graph = graph.Taking(profile, newest) with { LateRows = graph.LateRows + late };
            graph = delivery.Hold ? graph : graph.Following();
            batch = batch with { LateRows = late, LateBefore = late > 0 ? closedUntil : null };
            (from, to) = (profile.From, profile.To);
        }

        var node = new BatchNode(0, from, to, to, batch.Report.Rows, batch.Segments.Sum(link => (long)link.Bytes));
        var manifest = graph.Manifest with { Batches = [.. graph.Manifest.Batches, node with { Batch = batch }] };
        return (graph with { Manifest = manifest }, batch);
    }

    /// <summary>
    /// Moves a live batch's untimed parts to the graph's attachments, in place of those of their name.
    /// </summary>
    private (GraphRecord, Batch) Attach(GraphRecord graph, Batch batch)
    {
        var attached = batch.Segments.ToLookup(link => TimedParts.KindOf(link.Part) is null);
        if (graph.Manifest.Settings.Static || !attached[true].Any())
        {
            return (graph, batch);
        }

        var replaced = graph.Manifest.Attachments.ToLookup(old => attached[true].Any(link => link.Part == old.Part));
        SegmentLink[] attachments = [.. replaced[false], .. attached[true]];
        InputException.ThrowUnless(
            attachments.Length <= MostAttachments,
            "A graph's attachments",
            $"at most {MostAttachments} segments",
            attachments.Length);
        graph = Discard(graph, replaced[true].Select(link => rows.Segments.PathOf(link.Name)));
        var report = attached[false].Any() ? batch.Report : new ReadReport(0, 0);
        return (
            graph with { Manifest = graph.Manifest with { Attachments = attachments } },
            batch with { Segments = [.. attached[false]], Report = report });
    }

    /// <summary>
    /// Counts a batch's late rows, and finds its newest time that is not in the future. Most batches have neither kind
    /// of row, as their profile shows, and are not decoded.
    /// </summary>
    private async Task<(long Late, double? Newest)> Survey(Delivery delivery, BatchProfile profile, double closedUntil)
    {
        var scale = profile.Schema.Scale;
        var future = scale.Dated ? WallClock.SecondsOf(DateTime.UtcNow + ClockSkew) : double.PositiveInfinity;
        return profile.From >= closedUntil && profile.Newest <= future
            ? (0, profile.Newest)
            : await pools.Prompt.Run(grains.Owner.Id, _ => Count(), default);

        (long, double?) Count()
        {
            var timed = TimedParts.Decode(delivery.ToSegments().Where(segment => segment.Part == profile.Schema.Part));
            var times = timed.Spans().Select(span => scale.Convert(span.Time));
            var present = times.Where(time => time <= future && double.IsFinite(time));
            return (times.LongCount(time => time < closedUntil), present.Max(time => (double?)time));
        }
    }
}
