using System.Runtime.InteropServices;
using Orleans.Concurrency;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="IAlertLogGrain"/>
/// <remarks>
/// An alert gets its number in the write that adds it to the log's record. Only alerts that are committed so move on to
/// pages, which a second activation could therefore only write alike.
/// </remarks>
[GrainType("alert-log"), Reentrant]
internal sealed class AlertLogGrain(IGrainContext context, IRecordStore store) : Grain, IAlertLogGrain
{
    public const int PageSize = 16;

    private const int MostRead = 1000;
    private const int MostBytesRead = 8 << 20;
    private const int MostWebhooks = 10;
    private const int MostPagesDropped = 256;

    private readonly GraphGrains grains = GraphGrains.Around(context).Grains;
    private readonly StoredRecord<LogRecord> record = new(Folder.Of(context), "log");
    private readonly Turns turns = new();
    private readonly Signal grown = new();
    private bool destroyed;

    private Folder Pages => PagesOf(store, grains);

    /// <summary>Page n holds the alerts from number 16n + 1 on.</summary>
    public static Folder PagesOf(IRecordStore store, GraphGrains graph) => Folder.Of(store, graph)["alerts"]["pages"];

    public async Task<AlertPage> Read(long after, int limit, TimeSpan wait)
    {
        InputException.ThrowUnless(after >= 0, "after", "at least 0", after);
        InputException.ThrowUnless(limit is >= 1 and <= MostRead, "limit", $"from 1 to {MostRead}", limit);
        if (NewestOf(await GetTail()) <= after)
        {
            await grown.Wait(wait);
        }

        var tail = await GetTail();
        if (NewestOf(tail) == 0)
        {
            // A reader of a graph that has been deleted must not wait for ever.
            await grains.Graph.GetOutline();
        }

        var (alerts, bytes) = (new List<Alert>(), 0L);
        var page = Math.Max(tail.FirstPage, Math.Min(after / PageSize, tail.Pages));
        for (; page <= tail.Pages && alerts.Count < limit && bytes < MostBytesRead; page++)
        {
            var entries = page == tail.Pages ? tail.Entries : await ReadPage(page);
            foreach (var (_, alert) in entries.Where(entry => entry.Alert.Sequence > after).Take(limit - alerts.Count))
            {
                alerts.Add(alert);
                bytes += JsonMarshal.GetRawUtf8Value(alert.Finding).Length;
            }
        }

        return new AlertPage(
            alerts, alerts.LastOrDefault()?.Sequence ?? after, (tail.FirstPage * PageSize) + 1, NewestOf(tail));
    }

    public async Task Append(string monitorId, long raisedBefore, Alert[] alerts)
    {
        using var turn = await turns.Take();
        var log = await Load();
        var known = (int)Math.Clamp(log.Logged.GetValueOrDefault(monitorId) - raisedBefore, 0, alerts.Length);
        if (known == alerts.Length || destroyed)
        {
            return;
        }

        var (tail, newest) = (log.Tail, NewestOf(log.Tail));
        var full = tail.Entries.Chunk(PageSize).Where(page => page.Length == PageSize).ToList();
        await Task.WhenAll(full.Select((page, index) => Pages.Put(Words.Exact(tail.Pages + index), page)));
        var added = alerts[known..].Select(
            (alert, index) => new AlertEntry(monitorId, alert with { Sequence = newest + 1 + index }));
        await record.Write(log with
        {
            Tail = tail with
            {
                Pages = tail.Pages + full.Count,
                Entries = [.. tail.Entries[(full.Count * PageSize)..], .. added],
            },
            Logged = new(log.Logged) { [monitorId] = raisedBefore + alerts.Length },
        });
        Telemetry.Alerts.Add(alerts.Length - known);
        grown.Raise();
        WakeWebhooks(log);
    }

    public async Task<AlertTail> GetTail() => (await Load()).Tail;

    public async Task<string[]> ListWebhooks() => (await Load()).Webhooks;

    public async Task Enlist(string webhook, bool listed)
    {
        using var turn = await turns.Take();
        var log = await Load();
        string[] webhooks = [.. listed ? log.Webhooks.Union([webhook]) : log.Webhooks.Except([webhook])];
        if (webhooks.Length > MostWebhooks)
        {
            throw new ServiceException(
                Refusal.OverQuota, $"A graph may have {MostWebhooks} webhooks. Delete one first.");
        }

        if (webhooks.Length != log.Webhooks.Length && !destroyed)
        {
            await record.Write(log with { Webhooks = webhooks });
        }
    }

    public async Task Resume(int? horizon)
    {
        var log = await Load();
        WakeWebhooks(log);
        if (horizon is null)
        {
            return;
        }

        var webhooks = await Task.WhenAll(log.Webhooks.Select(name => grains.Webhook(name).Find()));
        var delivered = webhooks.Min(webhook => webhook?.Delivered) ?? long.MaxValue;
        var (first, end) = (log.Tail.FirstPage, log.Tail.FirstPage);
        while (end < Math.Min(log.Tail.Pages, first + MostPagesDropped)
            && (await ReadPage(end)).All(entry => entry.Alert.Snapshot < horizon && entry.Alert.Sequence <= delivered))
        {
            await Pages.Delete(Words.Exact(end++));
        }

        using var turn = await turns.Take();
        if (await Load() is var now && end > now.Tail.FirstPage && !destroyed)
        {
            await record.Write(now with { Tail = now.Tail with { FirstPage = end } });
        }
    }

    public async Task Destroy()
    {
        using (await turns.Take())
        {
            destroyed = true;
        }

        await Task.WhenAll((await ListWebhooks()).Select(name => grains.Webhook(name).Delete()));
        await record.Delete();
        grown.Raise();
    }

    private static long NewestOf(AlertTail tail) => (tail.Pages * PageSize) + tail.Entries.Length;

    private async Task<LogRecord> Load() => await record.Read() ?? new LogRecord(new AlertTail(0, 0, []), [], []);

    private async Task<AlertEntry[]> ReadPage(long page) =>
        await Pages.Read<AlertEntry[]>(Words.Exact(page))
            ?? (await MayHaveExpired(page) ? [] : await Pages.Require<AlertEntry[]>(Words.Exact(page)));

    /// <summary>Retention deletes pages before it records that, so that a crash leaves none behind.</summary>
    private async Task<bool> MayHaveExpired(long page) =>
        page < (await GetTail()).FirstPage + MostPagesDropped && (await grains.Graph.GetOutline()).Horizon is not null;

    private void WakeWebhooks(LogRecord log) =>
        Array.ForEach(log.Webhooks, name => Retry.InBackground(grains.Webhook(name).Wake));

    /// <summary>The end of the log, how many alerts of each monitor it has, and the names of the webhooks.</summary>
    private sealed record LogRecord(AlertTail Tail, Dictionary<string, long> Logged, string[] Webhooks);
}
