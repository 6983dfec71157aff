using System.Text;
using System.Text.Json;
using OrleansGraph.Mining;

namespace OrleansGraph.Tests;

/// <summary>A ring of links, of which a few neighbours go down together every few snapshots, as CSV batches.</summary>
internal sealed record EventStream(int Links = 40, int Seed = 1)
{
    public const string Header = "source,target,time\n";

    public IEnumerable<string> Rows(int snapshot)
    {
        var start = new SeededRandom(Seed + (snapshot / 4)).Next(Links);
        return Enumerable.Range(0, Links)
            .Where(link => snapshot % 4 != 2 || (link - start + Links) % Links >= 4)
            .Select(link => $"v{link},v{(link + 1) % Links},{snapshot}\n");
    }

    public string Batch(int first, int count = 1) =>
        new StringBuilder(Header).AppendJoin("", Enumerable.Range(first, count).SelectMany(Rows)).ToString();

    public int RowsBefore(int snapshot) => Enumerable.Range(0, snapshot).Sum(earlier => Rows(earlier).Count());

    /// <summary>What a log says, without the numbers that the order of two monitors' alerts would change.</summary>
    public static List<string> Essence(IEnumerable<JsonElement> alerts) =>
    [
        .. alerts.OrderBy(alert => alert.Text("monitor"), StringComparer.Ordinal).Select(alert =>
            $"{alert.Text("monitor")} {alert.Number("snapshot")} {alert.Text("kind")} {alert.GetProperty("finding")}"),
    ];

    /// <summary>Creates a graph with two monitors.</summary>
    public static async Task Prepare(Api api, string graph)
    {
        await api.Put($"graphs/{graph}", new { step = 1 });
        await api.Put($"graphs/{graph}/monitors/links", new { analysis = "changes" });
        await api.Put($"graphs/{graph}/vertices/v3/watch");
    }

    /// <summary>The log of a graph that got so many snapshots in one batch, with no fault.</summary>
    public async Task<List<string>> UndisturbedLog(Api api, int snapshots)
    {
        var graph = $"{Guid.NewGuid()}";
        await Prepare(api, graph);
        await api.Post($"graphs/{graph}/events", Batch(0, snapshots));
        return Essence(await api.SettledAlerts(graph));
    }

    /// <summary>Sends a snapshot as a careful producer would: again and again, under one key, to any server.</summary>
    public async Task Deliver(Func<Api> anyServer, string graph, int snapshot)
    {
        for (var end = DateTime.UtcNow.AddMinutes(4); ; await Task.Delay(50))
        {
            try
            {
                var sending = anyServer().Send("POST", $"graphs/{graph}/events", Batch(snapshot), $"batch-{snapshot}");
                var reply = await sending.WaitAsync(TimeSpan.FromSeconds(10));
                if (reply.Status is not (429 or 503))
                {
                    if (reply.Status != 200)
                    {
                        throw new InvalidOperationException($"{reply}");
                    }

                    return;
                }
            }
            catch (Exception failure) when (
                failure is HttpRequestException or TimeoutException && DateTime.UtcNow < end)
            {
                // The server has gone, or hangs.
            }
        }
    }
}
