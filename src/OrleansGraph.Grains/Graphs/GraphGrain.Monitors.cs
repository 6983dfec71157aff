using System.Text.Json;
using OrleansGraph.Contracts;
using OrleansGraph.Mining;

namespace OrleansGraph.Grains;

/// <summary>Lists a graph's monitors, and hands them its closed snapshots.</summary>
internal sealed partial class GraphGrain
{
    private const int MostMonitors = 200;

    /// <summary>About the most rows that a monitor takes in at once, as they are stored.</summary>
    private const long SpanBytes = 16 << 20;

    private readonly MonitorRoster roster = new();

    public async Task<MonitorInfo> SetMonitor(MonitorRequest request)
    {
        Ids.CheckName("monitor", request.Name);
        var kind = MonitorCatalog.Find(request.Analysis);
        request = request with { Options = ModelJson.ToText(kind.ParseOptions(request.Options)) };
        using var turn = await turns.Take();
        var graph = await RequireLive();
        MonitorGrain.CheckRows(kind, graph.Manifest);
        if (graph.Manifest.AllMetrics() is [_, ..] metrics)
        {
            var first = graph.Manifest.Schema?.PlainMetric();
            kind.CheckMetrics?.Invoke(kind.ParseOptions(request.Options), metrics, first);
        }

        var earlier = Array.Find(graph.Monitors, monitor => monitor.Request.Name == request.Name);
        if (earlier?.Request == request && await Describe(earlier, graph) is { Error: null } unchanged)
        {
            return unchanged;
        }

        if (earlier is null && graph.Monitors.Length >= MostMonitors)
        {
            throw new ServiceException(
                Refusal.OverQuota, $"A graph may have {MostMonitors} monitors and watched vertices. Delete one first.");
        }

        var start = Math.Max(request.FromNow ? graph.Closed - 1 : 0, graph.Manifest.Horizon ?? 0);
        var link = new MonitorLink(Ids.New(), request, start, graph.Manifest.Version);
        graph = Without(graph, earlier);
        await Save(graph with { Monitors = [.. graph.Monitors, link] });
        return Describe(link, graph, new MonitorCursor(null, null));
    }

    public async Task<MonitorInfo[]> ListMonitors()
    {
        var graph = await Require();
        var monitors = graph.Monitors.OrderBy(monitor => monitor.Request.Name, StringComparer.Ordinal);
        return await Task.WhenAll(monitors.Select(monitor => Describe(monitor, graph)));
    }

    public async Task DeleteMonitor(string name)
    {
        using var turn = await turns.Take();
        var graph = await Require();
        if (Array.Find(graph.Monitors, monitor => monitor.Request.Name == name) is { } link)
        {
            await Save(Without(graph, link));
        }
    }

    public async Task<MonitorFeed?> Feed(string monitorId, int? next, string? error, int mostSnapshots)
    {
        var graph = await record.Read();
        if (destroyed || graph?.Monitors.FirstOrDefault(monitor => monitor.Id == monitorId) is not { } link)
        {
            return null;
        }

        var first = next ?? Math.Max(link.Start, graph.Manifest.Horizon ?? 0);
        var (last, manifest) = first < graph.Closed && error is null
            ? await rows.NextSpan(graph.Manifest, first, Math.Min(graph.Closed, first + mostSnapshots) - 1, SpanBytes)
            : (first - 1, graph.Manifest with { Batches = [] });
        roster.Note(
            monitorId, new MonitorCursor(first, error), last >= graph.Closed - 1 ? graph.Manifest.Version : null);
        roster.Report(graph);
        return new MonitorFeed(link, manifest, first, last);
    }

    private static GraphRecord Without(GraphRecord graph, MonitorLink? link) => link is null
        ? graph
        : graph with
        {
            Monitors = [.. graph.Monitors.Where(other =>
            other != link)],
            Retired = [.. graph.Retired, link.Id]
        };

    private static MonitorInfo Describe(MonitorLink link, GraphRecord graph, MonitorCursor cursor) => new()
    {
        Name = link.Request.Name,
        Analysis = link.Request.Analysis,
        Options = JsonElement.Parse(link.Request.Options),
        NextSnapshot = cursor.Next ?? link.Start,
        Lag = Math.Max(0, graph.Closed - (cursor.Next ?? link.Start)),
        Error = cursor.Error,
    };

    private async Task<MonitorInfo> Describe(MonitorLink link, GraphRecord graph) =>
        Describe(link, graph, await grains.Monitor(link.Id).GetCursor());

    private void WakeMonitors(GraphRecord graph)
    {
        roster.Report(graph);
        foreach (var monitor in roster.Behind(graph))
        {
            Retry.InBackground(grains.Monitor(monitor.Id).Wake);
        }
    }
}
