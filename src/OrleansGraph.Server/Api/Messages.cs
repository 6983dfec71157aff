using System.Text.Json;

namespace OrleansGraph.Server;

// The bodies and replies that only the HTTP API has. The others are the model's records.

internal sealed record TenantRequest
{
    public required string Name { get; init; }

    public Quotas? Quotas { get; init; }
}

internal sealed record KeyRequest(KeyScope Scope = KeyScope.Write);

/// <summary>For how long the old key goes on working. By default it ends at once.</summary>
internal sealed record Rotation(Step? Grace = null);

internal sealed record NewKey(string Key, string Id, KeyScope Scope);

internal sealed record WatermarkRequest
{
    /// <summary>A date, or a number as the rows have it.</summary>
    public required JsonElement Time { get; init; }
}

internal record AnalysisRequest
{
    public required string Analysis { get; init; }

    public JsonElement? Options { get; init; }

    public string OptionsText() => Options is { } options ? ModelJson.ToText(options) : "{}";
}

internal sealed record NewMonitor : AnalysisRequest
{
    /// <summary>Whether it skips the snapshots that are closed already.</summary>
    public bool FromNow { get; init; }
}

internal sealed record WebhookRequest
{
    public required string Url { get; init; }

    public long? After { get; init; }
}

internal sealed record NoteRequest
{
    public required string Text { get; init; }
}

internal sealed record DistanceReply(int? Distance);

internal sealed record TenantList(TenantInfo[] Tenants);

internal sealed record KeyList(KeyInfo[] Keys);

internal sealed record GraphList(GraphInfo[] Graphs);

internal sealed record JobList(JobInfo[] Jobs);

internal sealed record MonitorList(MonitorInfo[] Monitors);

internal sealed record WebhookList(WebhookInfo[] Webhooks);

internal sealed record RegionList(RegionInfo[] Regions);
