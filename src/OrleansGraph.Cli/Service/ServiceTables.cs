using System.Globalization;
using OrleansGraph.Metrics;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary>A server's answers as tables.</summary>
internal static class ServiceTables
{
    private const string None = "-";

    public static TextTable Of(IEnumerable<TenantInfo> tenants) => Table(
        ["Tenant", ">Graphs", ">Active jobs", ">Stored bytes", ">Quota", ">Requests/s", ">Body bytes", ">Running jobs"],
        tenants.Select(tenant => new[]
        {
            tenant.Name, $"{Count(tenant.Graphs)} of {Count(tenant.Quotas.Graphs)}", Count(tenant.ActiveJobs),
            Count(tenant.StorageBytes), Count(tenant.Quotas.StorageBytes), Count(tenant.Quotas.RequestsPerSecond),
            Count(tenant.Quotas.BodyBytes), Count(tenant.Quotas.RunningJobs),
        }));

    public static TextTable Of(IEnumerable<KeyInfo> keys) => Table(
        ["Key", "Scope", "Created", "Expires"],
        keys.Select(key => new[] { key.Id, ModelJson.NameOf(key.Scope), Time(key.Created), Time(key.Expires) }));

    public static TextTable Of(IEnumerable<GraphInfo> graphs) => Table(
        ["Graph", "Kind", "Step", ">Rows", ">Snapshots", "Watermark", ">Bytes"],
        graphs.Select(graph => new[]
        {
            graph.Name, KindOf(graph), graph.Settings.Step?.ToString() ?? None, Count(graph.Rows),
            Count(graph.Snapshots), graph.Watermark ?? None, Count(graph.Bytes),
        }));

    public static TextTable Of(GraphInfo graph) => Table(
        ["", ""],
        [
            ["Graph", graph.Name],
            ["Kind", KindOf(graph)],
            ["Rows", $"{Count(graph.Rows)}, and {Count(graph.LateRows)} came late"],
            .. graph.Vertices is null ? [] : new string[][]
            {
                ["Vertices", Count(graph.Vertices)],
                ["Edges", Count(graph.Edges)],
            },
            .. MetricLines(graph.Metrics),
            ["Snapshots", graph.Snapshots == 0 ? "0" : $"{Count(graph.Snapshots)}, from {graph.Start} to {graph.End}"],
            ["Step", graph.Settings.Step?.ToString() ?? "chosen by each job"],
            [
                "Watermark",
                graph.Watermark is null
                    ? None
                    : $"{graph.Watermark}; {Count(graph.ClosedSnapshots)} snapshots are closed",
            ],
            [
                "Lateness",
                graph.Settings.ManualWatermark ? "any, until you close" : graph.Settings.Lateness?.ToString() ?? "0",
            ],
            ["Retention", graph.Settings.Retention?.ToString() ?? "for ever"],
            ["Bytes", Count(graph.Bytes)],
        ]);

    public static TextTable Of(IEnumerable<JobInfo> jobs) => Table(
        ["Job", "Graph", "Analysis", "Submitted", "State", "Progress"],
        jobs.Select(job => new[]
        {
            job.Id, job.Graph, job.Analysis, Time(job.Submitted), ModelJson.NameOf(job.State),
            job.Failure?.Message
                ?? (job.Progress is { Total: > 0 } at ? $"{Count(at.Done)} of {Count(at.Total)} {at.Stage}" : None),
        }));

    public static TextTable Of(IEnumerable<MonitorInfo> monitors) => Table(
        ["Monitor", "Analysis", ">Next snapshot", ">Lag", "State"],
        monitors.Select(monitor => new[]
        {
            monitor.Name, monitor.Analysis, Count(monitor.NextSnapshot), Count(monitor.Lag),
            monitor.Error is { } error ? "stopped: " + error : "running",
        }));

    public static TextTable Of(IEnumerable<WebhookInfo> webhooks) => Table(
        ["Webhook", "Address", ">Delivered", "State"],
        webhooks.Select(hook => new[]
        {
            hook.Name,
            hook.Url,
            Count(hook.Delivered),
            hook.Error is { } error ? "retrying: " + error : "ok",
        }));

    public static TextTable Of(IEnumerable<RegionInfo> regions) => Table(
        ["Region", "Found by", "Status", "Seen", "Summary"],
        regions.SelectMany(region => region.Notes.Select(note => new[] { "", "", "", "", "Note: " + note }).Prepend(
        [
            region.Id, region.Monitor ?? $"{region.Analysis} job", ModelJson.NameOf(region.Status),
            region.Acknowledged ? "yes" : "no", region.Summary,
        ])));

    public static TextTable Of(VertexInfo vertex) => Table(
        ["", ""],
        [
            ["Vertex", vertex.Vertex + (vertex.Watched ? " (watched)" : "")],
            [
                "Neighbours",
                $"{Count(vertex.Neighbours.Count)} at {vertex.At}: "
                + $"{Words.Shorten(string.Join(", ", vertex.Neighbours), 200)}",
            ],
            [
                "History",
                $"{Words.Count(vertex.History.Count, "span")} with "
                + $"{Words.Count(vertex.History.DistinctBy(span => span.Neighbour).Count(), "neighbour")}; --format "
                + "json lists them",
            ],
            .. vertex.Regions.Select(region => new[] { region.Id, region.Summary }),
        ]);

    /// <summary>Alerts come one by one, so their columns have fixed widths.</summary>
    public static string LineOf(Alert alert) => Words.Printable(
        $"{Words.Exact(alert.Sequence),6}  {ModelJson.NameOf(alert.Kind),-9}  {alert.Monitor}  {alert.FindingId}  "
        + $"{alert.Summary}");

    private static IEnumerable<string[]> MetricLines(MetricSummary? metrics) =>
        metrics?.NamedLists().Select(list => new[] { list.Label, list.Names }) ?? [];

    private static string KindOf(GraphInfo graph) =>
        (graph.Kind is { } kind ? ModelJson.NameOf(kind) : None) + (graph.Settings.Static ? " (static)" : "");

    private static string Count(long? number) => number is { } known ? Words.Number(known) : None;

    private static string Time(DateTimeOffset? time) =>
        time?.UtcDateTime.ToString("u", CultureInfo.InvariantCulture) ?? None;

    private static TextTable Table(string[] headings, IEnumerable<string[]> rows)
    {
        var table = new TextTable(headings);
        foreach (var row in rows)
        {
            table.Add(row);
        }

        return table;
    }
}
