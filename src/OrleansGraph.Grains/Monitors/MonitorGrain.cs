using System.Diagnostics;
using Orleans.Concurrency;
using OrleansGraph.Contracts;
using OrleansGraph.Mining;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="IMonitorGrain"/>
/// <remarks>
/// One write stores its state, its cursor and the alerts that the step raised. Only then do they go to the log, which
/// knows a repeat by the monitor's own count. So a crash at any point loses no alert and doubles none.
/// </remarks>
[GrainType("monitor"), Reentrant]
internal sealed class MonitorGrain : Grain, IMonitorGrain
{
    private const int AlertsPerCall = 64;

    private static readonly TimeSpan StepTime = TimeSpan.FromSeconds(1);

    private readonly GraphGrains grains;
    private readonly string id;
    private readonly GraphLoader loader;
    private readonly ComputePool pool;
    private readonly StoredRecord<MonitorRecord> record;
    private readonly Chore chore;

    /// <summary>The analysis in memory, and the stored record whose state it has.</summary>
    private (IMonitor Monitor, MonitorRecord Record)? warm;

    /// <summary>The last record whose alerts the log has confirmed.</summary>
    private MonitorRecord? logged;

    /// <summary>
    /// How many snapshots it takes at once when it is behind. This follows their cost, so that cheap ones share a write
    /// and dear ones are stored, and their alerts raised, as it goes.
    /// </summary>
    private int stride = 8;

    public MonitorGrain(IGrainContext context, GraphLoader loader, ComputePools pools)
    {
        (grains, var names) = GraphGrains.Around(context);
        (id, this.loader, pool) = (names[0], loader, pools.Prompt);
        record = new(Folder.Of(context), "monitor");
        chore = new Chore(context, Step);
    }

    /// <summary>Refuses a monitor that cannot follow a graph's rows, if those are known.</summary>
    public static void CheckRows(MonitorKind kind, GraphManifest graph)
    {
        if (graph.Kind() is not { } rows)
        {
            return;
        }

        var parts = graph.Schemas().Select(schema => schema.Part).DefaultIfEmpty(TimedParts.PartOf(rows)).ToList();
        if (!parts.Any(kind.Follows))
        {
            var suitable = MonitorCatalog.All.Where(other => parts.Any(other.Follows)).Select(other => other.Name);
            throw new InputException(
                $"A {kind.Name} monitor cannot follow data of the kind {ModelJson.NameOf(rows)}. "
                + $"Choose {Words.List([.. suitable], "or")}.");
        }
    }

    public Task Wake()
    {
        chore.Wake();
        return Task.CompletedTask;
    }

    public async Task<MonitorCursor> GetCursor()
    {
        var saved = await record.Read();
        if (saved is { Outbox: [var first, ..] } && !ReferenceEquals(saved, logged))
        {
            chore.Wake();
            return new MonitorCursor(first.Snapshot, null);
        }

        return new MonitorCursor(saved?.Next, saved?.Error);
    }

    public async Task<Alert[]> GetRevisions() => (await record.Read())?.Revisions ?? [];

    public async Task Destroy()
    {
        await chore.Close();
        await record.Delete();
        DeactivateOnIdle();
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        chore.Close().WaitAsync(cancellationToken);

    private async Task<bool> Step(CancellationToken cancellation)
    {
        var saved = await record.Read();
        await Deliver(saved);

        // State of another release's form is rebuilt from the rows that are kept, without raising old alerts again.
        var usable = saved is { Version: Packing.Version };
        var feed = await grains.Graph.Feed(id, usable ? saved!.Next : null, saved?.Error, stride)
            .WaitAsync(cancellation);
        if (feed is null || feed.Last < feed.First)
        {
            return false;
        }

        using var trace = Telemetry.Traces.StartActivity("monitor")?.SetTag("monitor", id);
        var span =
            await loader.LoadSpan(grains, feed.Graph, (feed.First, feed.Last), feed.Monitor.Version, cancellation);
        var monitor = ReferenceEquals(warm?.Record, saved) ? warm?.Monitor : null;
        var basis = usable ? saved! : new MonitorRecord(Packing.Version, feed.First)
        {
            Raised = saved?.Raised ?? 0,
            Revisions = saved?.Revisions ?? [],
            QuietBefore = saved is null ? int.MinValue : Math.Max(saved.Next, saved.QuietBefore),
        };
        warm = null;
        var (started, length) = (Stopwatch.GetTimestamp(), feed.Last - feed.First + 1);
        (monitor, var next) = await pool.Run(grains.Owner.Id, TryAdvance, cancellation);
        var each = Stopwatch.GetElapsedTime(started) / length;
        stride = next is null ? Math.Max(1, length / 8) : (int)Math.Clamp(StepTime / each, 1, 4 * stride);
        stride = Math.Min(stride, RowStore.MostSnapshots);
        if (next is null)
        {
            return true;
        }

        await record.Write(next);
        warm = monitor is null ? null : (monitor, next);
        return true;

        // After cheap snapshots may come dear ones. Such a span is given up, and taken again in parts.
        (IMonitor?, MonitorRecord?) TryAdvance(CancellationToken stop)
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
            limit.CancelAfter(length > 1 ? 3 * StepTime : Timeout.InfiniteTimeSpan);
            try
            {
                return Advance(feed, span, monitor, basis, limit.Token);
            }
            catch (OperationCanceledException) when (!stop.IsCancellationRequested)
            {
                return (null, null);
            }
        }
    }

    /// <summary>The record after a span. If the analysis fails, it would do so again, so the monitor stops.</summary>
    private (IMonitor?, MonitorRecord) Advance(
        MonitorFeed feed, ClosedSpan span, IMonitor? monitor, MonitorRecord saved, CancellationToken cancellation)
    {
        var request = feed.Monitor.Request;
        try
        {
            var kind = MonitorCatalog.Find(request.Analysis);
            CheckRows(kind, feed.Graph);
            monitor ??= kind.Resume(kind.ParseOptions(request.Options), saved.Payload);
            var updates = monitor.Advance(span, cancellation).Where(update => update.Snapshot >= saved.QuietBefore);
            var raised = Raising([.. updates.Where(update => !update.IsMinor).Select(AlertFor)]);
            var latest = updates.Reverse().DistinctBy(update => update.Finding.Id).ToList();
            var unchanged = saved.Revisions.ExceptBy(latest.Select(update => update.Finding.Id), old => old.FindingId);
            Alert[] revisions = [.. unchanged, .. latest.Where(update => update.IsMinor).Select(AlertFor)];
            return (
                monitor, raised with { Next = span.Last + 1, Revisions = revisions, Payload = monitor.Checkpoint() });
        }
        catch (Exception failure) when (failure is not (OperationCanceledException or OutOfMemoryException))
        {
            Telemetry.CountFailure("monitor");
            var summary = $"The monitor {Words.Quote(request.Name)} has stopped. {failure.Message}";
            var alert = AlertOf(span.First, AlertKind.Failed, new { Id = $"failure-{id}", Summary = summary });
            return (null, Raising([alert]) with { Error = failure.Message, Payload = [] });
        }

        MonitorRecord Raising(Alert[] alerts) => saved with { Outbox = alerts, Raised = saved.Raised + alerts.Length };

        Alert AlertFor(FindingUpdate update) => AlertOf(update.Snapshot, update.Kind, update.Finding);

        Alert AlertOf(int snapshot, AlertKind kind, object finding) => new()
        {
            Sequence = 0,
            Monitor = request.Name,
            Analysis = request.Analysis,
            Kind = kind,
            Snapshot = snapshot,
            Finding = ModelJson.ToElement(finding),
        };
    }

    private async Task Deliver(MonitorRecord? saved)
    {
        if (saved is null || ReferenceEquals(saved, logged))
        {
            return;
        }

        var before = saved.Raised - saved.Outbox.Length;
        foreach (var alerts in saved.Outbox.Chunk(AlertsPerCall))
        {
            await grains.Alerts.Append(id, before, alerts);
            before += alerts.Length;
        }

        logged = saved;
    }

    /// <summary>The analysis's state, in the form of a version, after the snapshots before the next.</summary>
    private sealed record MonitorRecord(int Version, int Next) : PayloadRecord
    {
        /// <summary>How many alerts it has ever raised, those in the outbox included.</summary>
        public long Raised { get; init; }

        /// <summary>The alerts of the last step.</summary>
        public Alert[] Outbox { get; init; } = [];

        /// <summary>
        /// Open findings whose lifetime alone has grown since their last alerts. Nobody is told of that.
        /// </summary>
        public Alert[] Revisions { get; init; } = [];

        /// <summary>The snapshots before this one had their alerts before the state was rebuilt.</summary>
        public int QuietBefore { get; init; } = int.MinValue;

        public string? Error { get; init; }
    }
}
