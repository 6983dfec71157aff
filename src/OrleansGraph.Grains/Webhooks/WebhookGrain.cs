using System.Security.Cryptography;
using Orleans.Concurrency;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="IWebhookGrain"/>
[GrainType("webhook"), Reentrant]
internal sealed class WebhookGrain : Grain, IWebhookGrain
{
    private const int AlertsPerStep = 32;
    private const int LongestPause = 300;

    private readonly GraphGrains grains;
    private readonly string name;
    private readonly WebhookSender sender;
    private readonly StoredRecord<WebhookRecord> record;
    private readonly Turns turns = new();
    private readonly Chore chore;

    public WebhookGrain(IGrainContext context, WebhookSender sender)
    {
        (grains, var names) = GraphGrains.Around(context);
        (name, this.sender) = (names[0], sender);
        record = new(Folder.Of(context), "webhook");
        chore = new Chore(context, Step, LongestPause);
    }

    public async Task<WebhookInfo> Set(string url, long? after)
    {
        Ids.CheckName("webhook", name);
        sender.Hosts.Check(url);
        InputException.ThrowUnless(after is null or >= 0, "after", "at least 0", after);
        var graph = await grains.Graph.GetOutline();
        var newest = (await grains.Alerts.Read(long.MaxValue, 1, TimeSpan.Zero)).Newest;
        await grains.Alerts.Enlist(name, listed: true);
        await chore.Interrupt();
        using var turn = await turns.Take();
        var known = await record.Read();
        var secret = known?.Secret ?? Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
        var webhook = new WebhookRecord(graph.Name, url, secret, Math.Min(after ?? known?.Delivered ?? newest, newest));
        await record.Write(webhook);
        chore.Wake();
        return new WebhookInfo(name, url, webhook.Delivered, null, "whsec_" + secret);
    }

    public async Task<WebhookInfo?> Find() =>
        await record.Read() is { } webhook ? new(name, webhook.Url, webhook.Delivered, chore.Error, null) : null;

    public Task Wake()
    {
        chore.Wake();
        return Task.CompletedTask;
    }

    public async Task Delete()
    {
        using (await turns.Take())
        {
            await record.Delete();
        }

        await chore.Interrupt();
        await grains.Alerts.Enlist(name, listed: false);
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        chore.Close().WaitAsync(cancellationToken);

    private async Task<bool> Step(CancellationToken cancellation)
    {
        if (await record.Read() is not { } webhook)
        {
            return false;
        }

        var alerts = (await grains.Alerts.Read(webhook.Delivered, AlertsPerStep, TimeSpan.Zero)).Alerts;
        var delivered = webhook.Delivered;
        try
        {
            foreach (var alert in alerts)
            {
                var body = ModelJson.ToBytes(new { webhook.Graph, Alert = alert });
                var id = $"{grains.Id}-{Words.Exact(alert.Sequence)}";
                await sender.Send(webhook.Url, id, body, Convert.FromBase64String(webhook.Secret), cancellation);
                delivered = alert.Sequence;
            }
        }
        finally
        {
            using var turn = await turns.Take();
            if (delivered > webhook.Delivered && await record.Read() == webhook)
            {
                await record.Write(webhook with { Delivered = delivered });
            }
        }

        return alerts.Count > 0;
    }

    /// <summary>The secret is stored as it is, since each signature needs it.</summary>
    private sealed record WebhookRecord(string Graph, string Url, string Secret, long Delivered);
}
