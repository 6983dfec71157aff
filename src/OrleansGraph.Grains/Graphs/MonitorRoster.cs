using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <summary>
/// Where a graph's monitors stood when each last asked for snapshots. It is not stored: a monitor that has not asked
/// this activation yet counts as behind, so it is woken, and retention waits for it.
/// </summary>
internal sealed class MonitorRoster
{
    /// <summary>How many batches a graph takes while a monitor stays more than one span behind.</summary>
    private const int MostBatchesAhead = 1000;

    private readonly Dictionary<string, MonitorCursor> cursors = [];

    /// <summary>The version of the graph when each monitor last had all closed snapshots in hand.</summary>
    private readonly Dictionary<string, long> levelAt = [];
    private long reportedLag;

    /// <param name="monitorId">The monitor.</param>
    /// <param name="cursor">Where it stands.</param>
    /// <param name="version">The graph's version, if the monitor has now been given all closed snapshots.</param>
    public void Note(string monitorId, MonitorCursor cursor, long? version)
    {
        cursors[monitorId] = cursor;
        if (version is { } level)
        {
            levelAt[monitorId] = level;
        }
    }

    public void Forget(string monitorId)
    {
        cursors.Remove(monitorId);
        levelAt.Remove(monitorId);
    }

    public IEnumerable<MonitorLink> Behind(GraphRecord graph) =>
        graph.Monitors.Where(monitor => NextOf(monitor) < graph.Closed);

    /// <summary>The first snapshot that any monitor may still need.</summary>
    public int Needed(GraphRecord graph) => graph.Monitors.Select(NextOf).Append(int.MaxValue).Min();

    /// <summary>Back-pressure: rows must not come faster than the monitors can follow, for long.</summary>
    public void RefuseIfBehind(GraphRecord graph)
    {
        var version = graph.Manifest.Version;
        foreach (var monitor in graph.Monitors)
        {
            if (NextOf(monitor) >= graph.Closed || !levelAt.TryGetValue(monitor.Id, out var level))
            {
                levelAt[monitor.Id] = version;
            }
            else if (version - level >= MostBatchesAhead)
            {
                throw new ServiceException(
                    Refusal.Busy,
                    $"The monitor {Words.Quote(monitor.Request.Name)} is far behind. Send the batch again soon.");
            }
        }
    }

    /// <summary>Brings the silo's metric up to date with this graph, or takes the graph out of it.</summary>
    public void Report(GraphRecord? graph)
    {
        var lag = graph is null ? 0 : Behind(graph).Sum(monitor => (long)graph.Closed - NextOf(monitor));
        Telemetry.MonitorLag.Add(lag - reportedLag);
        reportedLag = lag;
    }

    private int NextOf(MonitorLink monitor) => cursors.GetValueOrDefault(monitor.Id) switch
    {
        { Error: not null } => int.MaxValue,
        var cursor => cursor?.Next ?? monitor.Start,
    };
}
