// Streams three days of a small network's links to a server, and is told of the outage in them.
//
//   orleansgraph serve --gateway-port 30000    # and create a tenant, as it says
//   dotnet run --project samples/OrleansGraph.Sample -- 127.0.0.1:30000

using OrleansGraph;
using OrleansGraph.Changes;
using OrleansGraph.Client;

if (args.Length == 0 || Environment.GetEnvironmentVariable("ORLEANSGRAPH_KEY") is not { } key)
{
    Console.Error.WriteLine("Set ORLEANSGRAPH_KEY to a tenant's key, and give the server's gateway as HOST:PORT.");
    return 2;
}

await using var tenant = await TenantClient.ConnectAsync(new ClientOptions { Gateways = args, Key = key });
var graph = await tenant.CreateGraphAsync("backbone", new GraphSettings { Step = Step.Parse("1h") });
await graph.SetMonitorAsync("outages", "changes", new ChangesOptions { MinSize = 3 });

// A batch counts once under its key, so this program can be stopped anywhere and run again.
var monday = new DateTimeOffset(2026, 3, 2, 0, 0, 0, TimeSpan.Zero);
foreach (var hours in Enumerable.Range(0, 72).Chunk(24))
{
    var receipt = await graph.AppendAsync(RowBatch.OfEvents(hours.SelectMany(LinksUp)), key: $"from-hour-{hours[0]}");
    Console.WriteLine($"{(receipt.Duplicate ? "Already had" : "Stored")} {receipt.Rows} rows.");
}

// The log has no end. A real application would keep the last number that it handled, and resume after that.
await foreach (var alert in graph.ReadAlertsAsync(after: 0))
{
    var outage = alert.FindingAs<ChangeRegion>();
    Console.WriteLine($"Alert {alert.Sequence}, {alert.Kind}: {outage.Summary}");
    if (alert.Kind == AlertKind.Closed)
    {
        var region = await graph.AcknowledgeAsync(outage.Id);
        Console.WriteLine($"Acknowledged {region.Id}.");
        break;
    }
}

// A job looks back over the whole graph.
var job = await graph.SubmitAsync("changes", new ChangesOptions { MinSize = 3 });
foreach (var region in (await job.GetResultAsync<ChangesResult>()).Regions)
{
    Console.WriteLine($"The job found {region.Edges.Count} links around {string.Join(" and ", region.Centre)}.");
}

return 0;

// A ring of cities, each also linked to Frankfurt, which is down from hour 20 to hour 25.
IEnumerable<(string Source, string Target, RowTime Time)> LinksUp(int hour)
{
    string[] ring = ["Amsterdam", "Berlin", "Prague", "Vienna", "Zurich", "Paris"];
    foreach (var (index, city) in ring.Index())
    {
        yield return (city, ring[(index + 1) % ring.Length], monday.AddHours(hour));
        if (hour is < 20 or > 25)
        {
            yield return (city, "Frankfurt", monday.AddHours(hour));
        }
    }
}
