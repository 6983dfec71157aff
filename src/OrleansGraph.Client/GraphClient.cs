using System.Runtime.CompilerServices;
using OrleansGraph.Contracts;

namespace OrleansGraph.Client;

/// <summary>One graph of a tenant.</summary>
public sealed class GraphClient
{
    private const int AlertsPerCall = 256;

    private readonly Connection connection;
    private readonly GraphGrains grains;

    internal GraphClient(Connection connection, GraphGrains grains) =>
        (this.connection, this.grains) = (connection, grains);

    /// <summary>The graph as it is now. Counting its vertices and edges reads all of its rows.</summary>
    public Task<GraphInfo> DescribeAsync(bool count = true, CancellationToken cancellationToken = default) =>
        connection.Call(() => count ? grains.Graph.Count() : grains.Graph.Describe(), cancellationToken);

    /// <summary>Stores a batch whole or not at all, and returns once it is durable.</summary>
    /// <param name="batch">The rows.</param>
    /// <param name="key">
    /// The batch's own name, such as its offset in a queue. Under the same key it counts once, also if the application
    /// restarts and sends it again. Without one, only this call's own repeats are known as such.
    /// </param>
    /// <param name="cancellationToken">Stops the waiting. The batch may still be stored.</param>
    public Task<Receipt> AppendAsync(RowBatch batch, string? key = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(batch);
        var delivery = Delivery.Of(key ?? Ids.New(), new ReadReport(batch.Count, 0), batch.Segments);
        return connection.Call(() => grains.Graph.Append(delivery), cancellationToken);
    }

    /// <summary>Closes the snapshots that end by a time, so that the monitors work on them.</summary>
    public Task<GraphInfo> SetWatermarkAsync(RowTime time, CancellationToken cancellationToken = default) =>
        connection.Call(() => grains.Graph.Close(time.ToString()), cancellationToken);

    /// <summary>Starts a monitor, from the graph's first snapshot. The same one again changes nothing.</summary>
    /// <param name="name">Its name within the graph.</param>
    /// <param name="analysis">The name of the analysis, such as <c>changes</c>.</param>
    /// <param name="options">The analysis's options record, or any object with some of its fields.</param>
    /// <param name="cancellationToken">Stops the waiting.</param>
    public Task<MonitorInfo> SetMonitorAsync(
        string name, string analysis, object? options = null, CancellationToken cancellationToken = default) =>
        connection.Call(() => grains.Graph.SetMonitor(new(name, analysis, JsonOf(options))), cancellationToken);

    /// <summary>The monitors, and how far each has come.</summary>
    public async Task<IReadOnlyList<MonitorInfo>> ListMonitorsAsync(CancellationToken cancellationToken = default) =>
        await connection.Call(grains.Graph.ListMonitors, cancellationToken);

    /// <summary>Stops a monitor. Its alerts stay in the log.</summary>
    public Task DeleteMonitorAsync(string name, CancellationToken cancellationToken = default) =>
        connection.Call(() => grains.Graph.DeleteMonitor(name), cancellationToken);

    /// <summary>
    /// The alerts after a number, each once and in order. It waits for new ones until it is cancelled.
    /// </summary>
    public async IAsyncEnumerable<Alert> ReadAlertsAsync(
        long after = 0, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        while (true)
        {
            var page = await connection.Call(
                () => grains.Alerts.Read(after, AlertsPerCall, connection.Wait), cancellationToken);
            after = page.Next;
            foreach (var alert in page.Alerts)
            {
                yield return alert;
            }
        }
    }

    /// <summary>Submits a job on the graph as it is now.</summary>
    /// <param name="analysis">The name of the analysis, such as <c>changes</c> or <c>walk-steady</c>.</param>
    /// <param name="options">The analysis's options record, or any object with some of its fields.</param>
    /// <param name="cancellationToken">Stops the waiting.</param>
    public async Task<JobClient> SubmitAsync(
        string analysis, object? options = null, CancellationToken cancellationToken = default)
    {
        var id = grains.JobId(Ids.New());
        await connection.Call(
            () => grains.Job(id).Submit(new(analysis, JsonOf(options)), revive: false), cancellationToken);
        return new JobClient(connection, grains.Job(id), id);
    }

    /// <summary>The newest findings of one monitor, or of all monitors and then of all jobs.</summary>
    public async Task<IReadOnlyList<RegionInfo>> ListRegionsAsync(
        string? monitor = null, int limit = 100, CancellationToken cancellationToken = default) =>
        await connection.Call(() => grains.Graph.FindRegions(new(limit) { Monitor = monitor }), cancellationToken);

    /// <summary>Marks a finding as seen.</summary>
    public Task<RegionInfo> AcknowledgeAsync(string region, CancellationToken cancellationToken = default) =>
        connection.Call(() => grains.Region(region).Acknowledge(true), cancellationToken);

    /// <summary>Adds a note to a finding, unless it has that note already.</summary>
    public Task<RegionInfo> AnnotateAsync(string region, string note, CancellationToken cancellationToken = default) =>
        connection.Call(() => grains.Region(region).Annotate(note), cancellationToken);

    /// <summary>A vertex's history, its regions, and its neighbours at a time or else in the last snapshot.</summary>
    public Task<VertexInfo> GetVertexAsync(
        string vertex, RowTime? at = null, CancellationToken cancellationToken = default) =>
        connection.Call(() => grains.Vertex(vertex).Describe(at?.ToString()), cancellationToken);

    /// <summary>The fewest links between two vertices at a time, or null if there is no path.</summary>
    public Task<int?> GetDistanceAsync(
        string from, string to, RowTime? at = null, CancellationToken cancellationToken = default) =>
        connection.Call(() => grains.Vertex(from).GetDistance(to, at?.ToString()), cancellationToken);

    /// <summary>Starts or stops the alerts on changes of a vertex's neighbours.</summary>
    public Task WatchAsync(string vertex, bool watched = true, CancellationToken cancellationToken = default) =>
        connection.Call(() => grains.Vertex(vertex).Watch(watched), cancellationToken);

    /// <summary>Deletes the graph with its jobs, monitors and alerts.</summary>
    public Task DeleteAsync(CancellationToken cancellationToken = default) =>
        connection.Call(() => grains.Owner.Tenant.DeleteGraph(grains.Id), cancellationToken);

    private static string JsonOf(object? options) => options is null ? "{}" : ModelJson.ToText(options);
}
