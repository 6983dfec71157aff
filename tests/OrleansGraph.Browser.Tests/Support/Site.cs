namespace OrleansGraph.Browser.Tests;

/// <summary>One server process for a class of tests, each of which makes tenants of its own.</summary>
public sealed class Site : IAsyncLifetime, IDisposable
{
    private readonly TempFolder folder = new();

    public Site() => Server = new ServerProcess("--data", folder.Root);

    internal ServerProcess Server { get; }

    /// <summary>The rows of <see cref="Reporter.Outage"/> in some snapshots, as CSV.</summary>
    internal static string Outage(int from = 0, int to = 12, string hub = "hub") => string.Join('\n', Reporter
        .Outage(8, hub)
        .Where(row => row.Time >= from && row.Time < to)
        .Select(row => $"\"{row.Edge.Source.Replace("\"", "\"\"")}\",{row.Edge.Target},{row.Time}")
        .Prepend("source,target,time"));

    /// <summary>Gives a tenant the graph <c>net</c> with an outage, a monitor that has found it, and a job.</summary>
    internal static async Task<(string Job, string Finding)> Fill(Api tenant)
    {
        await tenant.Put("graphs/net", new { step = "1" });
        await tenant.Post("graphs/net/events", Outage());
        await tenant.Put("graphs/net/monitors/outages", new { analysis = "changes" });
        var job = await tenant.Submit("net", "changes");
        await tenant.Result(job);
        return (job, (await tenant.SettledAlerts("net"))[0].GetProperty("finding").Text("id"));
    }

    public Task InitializeAsync() => Server.Start();

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Server.Dispose();
        folder.Dispose();
    }
}
